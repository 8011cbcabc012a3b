import { posix } from "node:path";
import { DRAGON } from "../../../worker/core/dialects/elixir.ts";
import { keyFor } from "../../../worker/core/site/snake-case.ts";
import { IMPORTS } from "../../../worker/core/templates/elixir/calls.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { descend, member } from "../../../worker/core/templates/value.ts";
import type { LoadOptions, Project } from "../../model/site.ts";
import type { Import } from "../data/imports.ts";
import { Fields } from "../fields/fields.ts";
import { splitName } from "../files/names.ts";
import { isTooling, listSources } from "../files/sources.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { configFileOf, openFolderConfig, readFolderConfig } from "../folder/config.ts";
import type { Conventions } from "../folder/conventions.ts";
import { openFolderSite } from "../folder/project.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { opensWithFrontMatter } from "../front-matter/parse.ts";
import { extended, usualKeys, withData, withLayout } from "./common.ts";

const HEADER = /^\s*---[ \t]*dragon-[\d.]+\s*\n(?:.*\n)*?---[ \t]*([a-z\d]*)[ \t]*$/m;
const MODULE = /^[A-Z]\w*(?:\.[A-Z]\w*)*$/;

export async function openDragonSite(options: LoadOptions): Promise<Project | undefined> {
  if (!configFileOf(options)?.endsWith("_dragon.yml")) return undefined;
  const { tree } = options;
  const source = openFolderConfig(options);
  const { fields } = source;
  const output = ["build", "staging"].map((key) => posix.normalize(`./${fields.text(key) ?? "_build"}/`).slice(0, -1));
  if (!isInEex(fields, output, tree)) return undefined;

  const modules = takeModules(fields);
  for (const [key, value] of usualKeys()) if (!fields.data.has(key)) fields.data.set(key, value);
  // Fields of their own, as each reader of a table answers for all of its keys.
  useTypeScript(new Fields(fields.data, fields.source), tree);
  const config = readFolderConfig(options, { ...source, dialect: DRAGON });
  const imports = config.imports.flatMap((entry) => withFolderKept(entry, tree));
  const project = await openFolderSite(options, { ...config, imports, conventions: conventionsOf(output, tree) });
  return extended(project, (site) => withData(site, () => [[IMPORTS, modules]]));
}

/** A site that was ported keeps its _dragon.yml, and maybe a few templates in EEx. `engine` settles any doubt. */
function isInEex(fields: Fields, output: readonly string[], tree: SourceTree): boolean {
  const engine = fields.text("engine") ?? fields.table("lazuli").text("engine");
  if (engine !== undefined) return engine === "eex";
  const files = listSources(
    tree,
    "",
    () => {},
    (name, path) => isTooling(name) || output.includes(path),
  );
  const languages = files.map((file) => splitName(file).engine ?? headerLanguage(tree, file));
  // A ported site may keep all of its old templates in an underscore folder, so pages decide where there are any.
  const ofPages = languages.filter((language, index) => language !== null && !/(^|\/)_/.test(files[index] ?? ""));
  const counted = ofPages.length > 0 ? ofPages : languages.filter((language) => language !== null);
  const inEex = counted.filter((language) => language === "eex").length;
  return inEex > 0 && inEex * 2 >= counted.length;
}

/** The word that closes a file's Dragon header. Null if it has none. */
function headerLanguage(tree: SourceTree, file: string): string | null {
  return tree.memo("dragon header", file, () => {
    if (!opensWithFrontMatter(tree, file)) return null;
    const header = HEADER.exec(readText(tree, file));
    return header?.index === 0 ? (header[1] ?? "") : null;
  });
}

/** Takes Elixir's modules out of `imports`, which leaves the site's TypeScript files. */
function takeModules(fields: Fields): string[] {
  const names = fields.texts("imports") ?? [];
  fields.data.set(
    "imports",
    names.filter((name) => !MODULE.test(name)),
  );
  return names.filter((name) => MODULE.test(name));
}

/** Points a loader at the TypeScript file beside it, and refuses the Elixir that has none. */
function useTypeScript(fields: Fields, tree: SourceTree): void {
  for (const entry of fields.tables("data")) {
    const path = entry.text("path") ?? "";
    if (entry.text("type") !== "loader" || !/\.exs?$/.test(path)) continue;
    const script = path.replace(/\.exs?$/, ".ts");
    if (tree.isFile(script)) entry.data.set("path", script);
    else entry.fail("path", "A loader in Elixir is not run", `Write ${script}: export function load(site) { … }`);
  }
  for (const plugin of [fields.value("plugins") ?? []].flat()) {
    const name = String(member(plugin, "module") ?? plugin);
    if (!MODULE.test(name) || /Dragon\.Plugin\.(Markdown|Redirects?)$/.test(name)) continue;
    const remedy = "Name a TypeScript file in its place: export default (html, page) => html";
    fields.fail("plugins", `The plugin ${name} is in Elixir, and is not run`, remedy);
  }
  fields.check();
}

/** With `into: x`, Dragon has _data/nav.yml at `x.data.nav`. It is at `x.nav` too, as in a folder site. */
function withFolderKept(entry: Import, tree: SourceTree): Import[] {
  if (entry.type !== "file" || entry.into.length === 0 || tree.isFile(entry.path)) return [entry];
  return [entry, { ...entry, into: [...entry.into, ...entry.path.split("/").map(keyFor)] }];
}

function conventionsOf(output: readonly string[], tree: SourceTree): Conventions {
  return {
    contentFolder: "",
    listings: false,
    skips: (name, path) => name.startsWith("_") || output.includes(path),
    treat(file) {
      const { extension, engine } = splitName(file);
      const isSpecial = engine || extension === ".scss" || headerLanguage(tree, file) !== null;
      return isSpecial ? "usual" : { copyTo: [file] };
    },
    adapt: (specialFiles) => specialFiles.map(asDragonHasIt),
  };
}

/** Only `@spec` says where a page goes and what wraps it. */
function asDragonHasIt(special: SpecialFile): SpecialFile {
  const name = descend(unpack({ map: special.front }), ["@spec", "layout"]);
  const layout = { ...special.layout, name: typeof name === "string" && name };
  return { ...withLayout(special, layout), permalink: undefined };
}
