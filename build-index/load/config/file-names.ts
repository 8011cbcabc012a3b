/** The names of a site's config file, the preferred one first. */
export const ZOLA_CONFIG_FILES = ["zola.toml", "config.toml"];
export const FOLDER_CONFIG_FILES = ["_config.toml", "_config.yml", "_config.yaml", "_dragon.yml"];
