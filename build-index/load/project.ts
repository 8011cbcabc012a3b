import type { LoadOptions, Project, Site } from "../model/site.ts";
import { openDragonSite } from "./elixir/dragon.ts";
import { openGriffinProject } from "./elixir/griffin.ts";
import { openStillProject } from "./elixir/still.ts";
import { openFolderSite } from "./folder/project.ts";
import { openGeneratorProject } from "./generators/project.ts";
import { warnOfRawTemplates } from "./raw-templates.ts";
import { openZolaSite } from "./zola/project.ts";

/** Gives undefined for a site that is not of its kind. */
type SiteLoader = (options: LoadOptions) => Project | undefined | Promise<Project | undefined>;

const LOADERS: readonly SiteLoader[] = [
  openGeneratorProject,
  openZolaSite,
  openDragonSite,
  openGriffinProject,
  openStillProject,
];

export async function openProject(options: LoadOptions): Promise<Project> {
  const project = await recognise(options);
  const load = async (): Promise<Site> => {
    const site = await project.load();
    warnOfRawTemplates(site, options.tree, options.warn);
    return site;
  };
  return { ...project, load };
}

/** Reads a site's config with the first loader that recognises it. Anything else is a folder site. */
async function recognise(options: LoadOptions): Promise<Project> {
  for (const open of LOADERS) {
    const project = await open(options);
    if (project) return project;
  }
  return openFolderSite(options);
}
