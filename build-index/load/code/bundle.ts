import { SiteError } from "../../../worker/core/problem.ts";
import type { SiteCode } from "../../../worker/core/site/code.ts";
import type { CodeFiles } from "../../model/site.ts";
import type { SourceTree } from "../files/tree.ts";
import { failureIn } from "./failure.ts";
import { buildModule, OWN_DIGEST, writeModule } from "./module.ts";
import { importModule, specifier } from "./script.ts";

const EXPORTS_A_CAPITAL = /\bexport\s*(?:\*|\{[^}]*\b[A-Z]|\w+\s+[A-Z])/;

/** `Object.entries`, with the functions of `export const Book = { all() {} }` as "Book.all", as Elixir calls them. */
const NESTED_ENTRIES = `(function entries(module, prefix = "") {
  return Object.entries(module).flatMap(([name, value]) => {
    if (typeof value === "function") return [[prefix + name, value.bind(module)]];
    const isModule = /^[A-Z]/.test(name) && typeof value === "object" && value !== null && prefix.length < 200;
    return isModule ? entries(value, prefix + name + ".") : [];
  });
})`;

/** The path of a self-contained ES module whose default export is the site's helpers and plugins, a `SiteCode`. */
export async function bundleSiteCode(files: CodeFiles, tree: SourceTree, cache: string): Promise<string> {
  const { helpers, plugins } = files;
  if (helpers.length + plugins.length === 0) {
    return writeModule(cache, "export default { digest: null, helpers: {}, plugins: [] };\n");
  }
  const textWith = (exported: string): string =>
    [
      ...helpers.map((file, index) => `import * as helpers${index} from ${specifier(file, tree)};`),
      ...plugins.map((file, index) => `import plugin${index} from ${specifier(file, tree)};`),
      `const exported = ${exported}({ ${helpers.map((_, index) => `...helpers${index}`).join(", ")} });`,
      `export default {`,
      `  digest: "${OWN_DIGEST}",`,
      `  helpers: Object.fromEntries(exported.filter(([name, fn]) => name !== "default" && typeof fn === "function")),`,
      `  plugins: [${plugins.map((_, index) => `plugin${index}`).join(", ")}],`,
      `};`,
    ].join("\n");
  const build = async (entries: string): Promise<{ path: string; code: SiteCode }> => {
    const { path } = await buildModule({ text: textWith(entries), target: "worker" }, tree, cache);
    return { path, code: (await importModule<{ default: SiteCode }>(path)).default };
  };
  // A release names the digest of its code, which must not change for a site that exports no module.
  const mayHaveModules = helpers.some((file) => EXPORTS_A_CAPITAL.test(tree.read(file).toString()));
  const nested = mayHaveModules ? await build(NESTED_ENTRIES) : undefined;
  const hasModules = nested && Object.keys(nested.code.helpers).some((name) => name.includes("."));
  const { path, code } = hasModules ? nested : await build("Object.entries");
  const file = plugins.find((_, index) => typeof code.plugins[index] !== "function");
  if (file === undefined) return path;
  throw new SiteError({
    file,
    cause: "The default export of a plugin is not a function",
    remedy: "Write: export default (html, page) => html",
  });
}

/** Loads what `bundleSiteCode` made, for the prebuild: what the code throws then names the user's file and line. */
export async function loadSiteCode(path: string): Promise<SiteCode> {
  const { digest, helpers, plugins } = (await importModule<{ default: SiteCode }>(path)).default;
  const placed =
    <Args extends unknown[], Result>(who: string, fn: (...args: Args) => Result) =>
    (...args: Args): Result => {
      try {
        return fn(...args);
      } catch (error) {
        throw failureIn(path, error, who);
      }
    };
  return {
    digest,
    helpers: Object.fromEntries(
      Object.entries(helpers).map(([name, fn]) => [name, placed(`The helper \`${name}\``, fn)]),
    ),
    plugins: plugins.map((fn) => placed("A plugin", fn)),
  };
}
