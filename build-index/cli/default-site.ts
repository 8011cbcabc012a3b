import { existsSync } from "node:fs";
import { join } from "node:path";
import { FOLDER_CONFIG_FILES, ZOLA_CONFIG_FILES } from "../load/config/file-names.ts";

/** The site of a project: the project's folder itself if it has a site config file or is a Mix project, else its content/. */
export function defaultSite(project: string): string {
  const configured = [...ZOLA_CONFIG_FILES, ...FOLDER_CONFIG_FILES].some((name) => existsSync(join(project, name)));
  const isMixProject = existsSync(join(project, "mix.exs")) && !existsSync(join(project, "content"));
  return configured || isMixProject ? project : join(project, "content");
}
