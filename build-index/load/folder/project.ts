import { dirname, join } from "node:path";
import type { LoadOptions, Project } from "../../model/site.ts";
import { DATA_FOLDER, readFolderConfig } from "./config.ts";
import { loadFolderSite } from "./load.ts";
import { baseOf } from "./passthrough.ts";

/** Opens any folder. Another generator's loader passes its own config, with its `conventions`. */
export async function openFolderSite(options: LoadOptions, config = readFolderConfig(options)): Promise<Project> {
  const { tree } = options;
  const input = join(tree.root, config.conventions.contentFolder, ".").replace(/(?<=.)[\\/]$/, "");
  const { code, settings, imports, passthrough } = config;
  const layouts = join(tree.root, settings.layoutFolders[0] as string, ".").replace(/[\\/]$/, "");
  const data = imports.find(({ type }) => type === "file")?.path ?? DATA_FOLDER;
  const sources = [
    ...settings.layoutFolders,
    ...imports.map(({ path }) => path),
    ...passthrough.map(({ pattern }) => baseOf(pattern)),
    ...[code.hooks ?? [], code.helpers, code.plugins, Object.values(code.preprocessors)].flat(),
  ];
  const outside = sources
    .filter((path) => path.startsWith("../"))
    .map((path) => tree.absolute(tree.isFile(path) ? dirname(path) : path).replace(/[\\/]$/, ""));
  return {
    code,
    directories: { input, layouts, partials: join(layouts, "partials"), data: tree.absolute(data) },
    outside: [...new Set(outside)],
    load: () => loadFolderSite(config, options),
  };
}
