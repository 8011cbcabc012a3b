import { openFolderSite } from "./folder/project.ts";
import type { LoadOptions, Project } from "./site.ts";
import { fromRoot } from "./walk.ts";
import { openZolaSite } from "./zola/project.ts";

/** Reads a site's config. A Zola config beside a content folder makes a Zola site; anything else is a folder site. */
export async function openProject(options: LoadOptions): Promise<Project> {
  const { tree } = options;
  const config = options.config
    ? fromRoot(tree, options.config)
    : ["zola.toml", "config.toml"].find((file) => tree.isFile(file));
  const isZola = config !== undefined && /(?:^|\/)[^_/][^/]*\.toml$/.test(config);
  // Zola needs no content, and git keeps no empty folder.
  const hasContent = ["content", "templates", "themes"].some((folder) => tree.stat(folder)?.isDirectory());
  return isZola && hasContent ? openZolaSite(options, config) : openFolderSite(options);
}
