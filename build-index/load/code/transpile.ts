import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildFailure, type BuildOptions, build, type Message, type Plugin } from "esbuild";
import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { SourceTree } from "../files/tree.ts";

/** What to bundle: a module of ours that imports the site's files. */
export interface EntryPoint {
  text: string;
  /** Code for the Worker takes its packages along and cannot use Node. */
  target: "worker" | "node";
}

const ENTRY = "<entry>";

/** The one place that runs esbuild. `files` are the sources that went in, from the site's root. */
export async function transpile(
  entry: EntryPoint,
  tree: SourceTree,
): Promise<{ text: string; sourceMap: string; files: string[] }> {
  try {
    const { outputFiles, metafile } = await build({
      ...TARGETS[entry.target],
      stdin: { contents: entry.text, resolveDir: tree.root, sourcefile: ENTRY },
      absWorkingDir: tree.root,
      outfile: "module.mjs",
      bundle: true,
      format: "esm",
      target: "es2023",
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
      write: false,
      metafile: true,
    });
    const output = (suffix: string): string => outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? "";
    const files = Object.keys(metafile.inputs).filter((file) => tree.isFile(file));
    return { text: output(".mjs"), sourceMap: output(".map"), files };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    throw errors ? new SiteError(errors.map(problemOf)) : error;
  }
}

const refuseNode: Plugin = {
  name: "refuse-node",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => {
      if (!path.startsWith("node:") && !isBuiltin(path)) return undefined;
      const text = `Helpers and plugins run in the Worker, which has no \`${path}\``;
      return {
        errors: [{ text, detail: "Do that work in a data file or a loader, and pass the result to the helper" }],
      };
    });
  },
};

/** Packages stay where they are installed, since many find their binaries and data from there. */
const leavePackages: Plugin = {
  name: "leave-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || isBuiltin(path) || isAbsolute(path)) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      if (!found.path.includes("node_modules")) return undefined;
      return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};

/** `import.meta` tells each source file its own place, and not the bundle's. */
const keepImportMeta: Plugin = {
  name: "keep-import-meta",
  setup(bundler) {
    bundler.onLoad({ filter: /\.m?[jt]s$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("import.meta")) return undefined;
      const meta = JSON.stringify({ url: pathToFileURL(path).href, filename: path, dirname: dirname(path) });
      // On the first line, so that errors keep their line numbers.
      return {
        contents: `const __ownMeta = ${meta};${source.replace(/\bimport\.meta\b/g, "__ownMeta")}`,
        loader: "default",
      };
    });
  },
};

const TARGETS: Record<EntryPoint["target"], BuildOptions> = {
  worker: { platform: "browser", conditions: ["workerd", "worker"], plugins: [refuseNode] },
  node: {
    platform: "node",
    conditions: [],
    plugins: [leavePackages, keepImportMeta],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  },
};

function problemOf({ text, location, detail }: Message): Problem {
  const remedy = typeof detail === "string" ? detail : undefined;
  if (!location || location.file === ENTRY) return { cause: text, remedy };
  return {
    file: posix.normalize(location.file),
    line: location.line,
    column: location.column + 1,
    cause: text,
    remedy,
  };
}
