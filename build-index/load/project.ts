import type { LoadOptions, Project } from "../model/site.ts";
import { FOLDER_CONFIG_FILES, ZOLA_CONFIG_FILES } from "./config/file-names.ts";
import { fromRoot } from "./files/sources.ts";
import type { SourceTree } from "./files/tree.ts";
import { openFolderSite } from "./folder/project.ts";
import { openZolaSite } from "./zola/project.ts";

const FOLDER_SITE_SIGNS = [...FOLDER_CONFIG_FILES, "_layouts", "index.md", "_index.md", "index.html"];

/** Reads a site's config. A Zola config beside a content folder makes a Zola site; anything else is a folder site. */
export async function openProject(options: LoadOptions): Promise<Project> {
  const { tree } = options;
  const config = options.config ? fromRoot(tree, options.config) : ZOLA_CONFIG_FILES.find((file) => tree.isFile(file));
  const isZola = config !== undefined && /(?:^|\/)[^_/][^/]*\.toml$/.test(config);
  return isZola && hasZolaContent(tree) ? openZolaSite(options, config) : openFolderSite(options);
}

/** Git keeps no empty folder, so Zola's other folders stand in for `content/` where nothing speaks of a folder site. */
function hasZolaContent(tree: SourceTree): boolean {
  const isFolder = (name: string): boolean => tree.stat(name)?.isDirectory() ?? false;
  if (isFolder("content")) return true;
  return ["templates", "themes"].some(isFolder) && !FOLDER_SITE_SIGNS.some((name) => tree.stat(name));
}
