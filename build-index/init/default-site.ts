import { existsSync } from "node:fs";
import { join } from "node:path";

const ZOLA_CONFIGS = ["config.toml", "zola.toml"];
const FOLDER_CONFIGS = ["_config.toml", "_config.yml", "_config.yaml", "_dragon.yml"];

/** The site of a project: the project's folder itself if it has a site config file, else its content/. */
export function defaultSite(project: string): string {
  const configured = [...ZOLA_CONFIGS, ...FOLDER_CONFIGS].some((name) => existsSync(join(project, name)));
  return configured ? project : join(project, "content");
}
