import type { LoadOptions, Project } from "../model/site.ts";
import { openFolderSite } from "./folder/project.ts";
import { openZolaSite } from "./zola/project.ts";

/** Gives undefined for a site that is not of its kind. */
type SiteLoader = (options: LoadOptions) => Project | undefined | Promise<Project | undefined>;

const LOADERS: readonly SiteLoader[] = [openZolaSite];

/** Reads a site's config with the first loader that recognises it. Anything else is a folder site. */
export async function openProject(options: LoadOptions): Promise<Project> {
  for (const open of LOADERS) {
    const project = await open(options);
    if (project) return project;
  }
  return openFolderSite(options);
}
