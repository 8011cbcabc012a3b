import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { PACKAGE_ROOT } from "../build-index/package.ts";

/**
 * Has each of these modules, and whatever only it imports, evaluated when one of its functions is first called. A render
 * cannot wait for an `import()`. They may export nothing but functions.
 */
export function onFirstCall(modules: readonly string[]): Plugin {
  const byFile = new Map(modules.map((module) => [join(PACKAGE_ROOT, module), module]));
  return {
    name: "on-first-call",
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.ts$/, namespace: "file" }, ({ path, resolveDir }) => {
        const module = byFile.get(resolve(resolveDir, path));
        return module === undefined ? undefined : { path: module, namespace: "on-first-call" };
      });
      bundler.onLoad({ filter: /./, namespace: "on-first-call" }, async ({ path }) => ({
        contents: await standInFor(path),
        resolveDir: PACKAGE_ROOT,
      }));
    },
  };
}

/** esbuild evaluates a module that is only ever required at the first `require`. */
async function standInFor(module: string): Promise<string> {
  const exported: Record<string, unknown> = await import(pathToFileURL(join(PACKAGE_ROOT, module)).href);
  const functions = Object.entries(exported).map(([name, value]) => {
    if (typeof value !== "function") throw new Error(`${module} exports ${name}, which is no function`);
    return `export const ${name} = (...args) => (loaded ??= require("./${module}")).${name}(...args);`;
  });
  return ["let loaded;", ...functions].join("\n");
}
