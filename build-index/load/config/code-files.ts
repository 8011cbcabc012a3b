import { posix } from "node:path";
import type { CodeFiles } from "../../model/site.ts";
import type { Fields } from "../fields/fields.ts";
import type { SourceTree } from "../files/tree.ts";

const EXTENSIONS = [".ts", ".js", ".mts", ".mjs"];

/** The site's own TypeScript: what the config names, or else the files with the usual names. */
export function readCodeFiles(fields: Fields, tree: SourceTree): CodeFiles {
  const named = (table: Fields, key: string): string[] | undefined =>
    table.texts(key)?.flatMap((name) => {
      const file = posix.normalize(name);
      if (tree.isFile(file)) return file;
      table.fail(
        key,
        `${table.name(key)} names ${name}, which is not a file`,
        "Give a TypeScript file, from the site's root",
      );
      return [];
    });
  const usual = (name: string): string[] =>
    EXTENSIONS.map((extension) => name + extension)
      .filter((file) => tree.isFile(file))
      .slice(0, 1);

  const [hooks = null, surplus] = named(fields, "hooks") ?? usual("_hooks");
  if (surplus) fields.fail("hooks", "`hooks` names one file", "Export lists of functions from it");
  const [helpers, imports] = [named(fields, "helpers"), named(fields, "imports")];
  const preprocessors = fields.table("preprocessors");
  return {
    hooks,
    helpers: [...new Set([...(helpers ?? usual("_helpers")), ...(imports ?? [])])],
    plugins: named(fields, "plugins") ?? [],
    preprocessors: Object.fromEntries(
      preprocessors.keys().flatMap((key) => {
        const extension = key.toLowerCase().replace(/^\.?/, ".");
        return (named(preprocessors, key) ?? []).map((file) => [extension, file]);
      }),
    ),
  };
}
