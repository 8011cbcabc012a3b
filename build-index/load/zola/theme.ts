import type { Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions } from "../../model/site.ts";
import { openConfig } from "../config/config.ts";
import type { Fields } from "../fields/fields.ts";
import { type Sign, signsInTheme } from "./version.ts";

export interface Theme {
  /** With a final slash. */
  folder: string;
  signs: Sign[];
}

/** What the theme's theme.toml has under `extra` joins the config's. */
export function applyTheme(config: Fields, { tree, warn }: LoadOptions): Theme | null {
  const name = config.text("theme");
  if (!name) return null;
  const folder = `themes/${name}/`;
  if (!tree.stat(`${folder}templates`)?.isDirectory()) {
    const remedy = "Put the theme there. If it is a git submodule, run: git submodule update --init";
    config.fail("theme", `The theme "${name}" has no folder ${folder}templates`, remedy);
    return null;
  }
  const theme = openConfig(tree, tree.isFile(`${folder}theme.toml`) ? `${folder}theme.toml` : null, warn, "literal");
  config.data.set("extra", merge(config.value("extra") ?? new Map(), theme.map("extra")));
  return { folder, signs: signsInTheme(theme) };
}

/** The site's values win, and tables are merged at any depth, with their keys sorted as Zola's are. */
function merge(site: Value, theme: Value | undefined): Value {
  if (!(site instanceof Map && theme instanceof Map)) return site;
  const keys = [...new Set([...site.keys(), ...theme.keys()])].sort();
  return new Map(keys.map((key) => [key, site.has(key) ? merge(site.get(key), theme.get(key)) : theme.get(key)]));
}
