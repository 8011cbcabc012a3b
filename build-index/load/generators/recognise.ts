import { SiteError } from "../../../worker/core/problem.ts";
import type { LoadOptions } from "../../model/site.ts";
import { docusaurus } from "./docusaurus.ts";
import { eleventy } from "./eleventy.ts";
import type { Generator, Recogniser } from "./generator.ts";
import { hugo } from "./hugo.ts";
import { jekyll } from "./jekyll.ts";
import { mdbook } from "./mdbook.ts";
import { mkdocs } from "./mkdocs.ts";
import { obsidian } from "./obsidian.ts";
import { ProjectFolder } from "./project-folder.ts";
import { vitepress } from "./vitepress.ts";

/** A vault is looked for after all of these, since it is often the content of one of them. */
const RECOGNISERS: readonly Recogniser[] = [mkdocs, mdbook, vitepress, docusaurus, eleventy, hugo, jekyll];
/** Where a project's config may be, from the folder that the user named. */
const PREFIXES = ["", "../", "../../"];

/** What only a layout of ours has: Mustache's tags, or Tera's way to print HTML. */
const OUR_LAYOUT = /\{\{[{&#>^]|\|\s*safe\s*\}\}|^engine:|^--- *dragon/m;
const OUR_ENGINE = /\.(?:tera2?|mustache|eex|slime)$/;

export interface Recognised {
  generator: Generator;
  project: ProjectFolder;
}

/** The project whose root, or whose content folder, the user named. A site with layouts or config of ours is none. */
export function recogniseGenerator({ tree, warn, config }: LoadOptions): Recognised | undefined {
  const projects = PREFIXES.map((prefix) => new ProjectFolder(tree, prefix, warn));
  const [named] = projects as [ProjectFolder];
  if (config !== undefined || isOurs(named)) return undefined;
  for (const recognisers of [RECOGNISERS, [obsidian]]) {
    for (const project of projects) {
      for (const recognise of recognisers) {
        const generator = attempt(recognise, project);
        if (generator && holdsContent(project, generator)) return { generator, project };
      }
    }
  }
  return undefined;
}

/** A config above the named folder may be another project's, so its faults must not stop this one. */
function attempt(recognise: Recogniser, project: ProjectFolder): Generator | undefined {
  try {
    return recognise(project);
  } catch (error) {
    if (project.prefix === "" || !(error instanceof SiteError)) throw error;
    for (const problem of error.problems) project.warn(problem);
    return undefined;
  }
}

function holdsContent(project: ProjectFolder, { contentFolder }: Generator): boolean {
  if (project.prefix !== "") return contentFolder === project.named;
  return contentFolder === "" || (!contentFolder.startsWith("..") && project.find(contentFolder) !== undefined);
}

function isOurs(folder: ProjectFolder): boolean {
  const config = folder.find("_config.toml", "_config.yml", "_config.yaml");
  const isZola = /^base_url\b/m.test(folder.peek("config.toml")) || folder.find("zola.toml");
  if (isZola || folder.find("_dragon.yml", "mix.exs") || /^layouts\b/m.test(folder.text(config))) return true;
  return folder
    .list("_layouts")
    .some((name) => OUR_ENGINE.test(name) || OUR_LAYOUT.test(folder.peek(`_layouts/${name}`)));
}
