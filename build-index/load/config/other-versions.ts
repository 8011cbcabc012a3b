/** Configs written for a Zola before 0.22. */

import { toJson } from "../../../worker/core/templates/json.ts";
import { dict, isList, type Value } from "../../../worker/core/templates/value.ts";
import type { Fields } from "../fields/fields.ts";
import { themeFor } from "./older-themes.ts";

const RENAMED = new Map([
  ["generate_feed", "generate_feeds"],
  ["generate_rss", "generate_feeds"],
  ["feed_filename", "feed_filenames"],
  ["rss_limit", "feed_limit"],
  ["language_code", "default_language"],
]);

const HIGHLIGHTING_KEYS = [
  "highlight_code",
  "highlight_theme",
  "highlight_themes_css",
  "error_on_missing_highlight",
  "extra_syntaxes",
  "extra_syntaxes_and_themes",
];

/** Rewrites older keys as today's, with a warning that names the newer spelling. */
export function bringToCurrentVersion(config: Fields): void {
  if (config.data.has("generate_rss") && !config.data.has("feed_filename")) fill(config, "feed_filenames", "rss.xml");
  upgradeLanguages(config);
  const languages = config.table("languages");
  for (const fields of [config, ...languages.keys().map((code) => languages.table(code))]) renameOlderKeys(fields);
  upgradeHighlighting(config);
}

export function renameOlderKeys(fields: Fields): void {
  for (const [older, newer] of RENAMED) {
    const value = take(fields, older);
    if (value === undefined) continue;
    const spelling = newer === "feed_filenames" ? [value] : value;
    fill(fields, newer, spelling);
    fields.warn(older, `\`${older}\` is the older name of \`${newer}\``, `Write ${newer} = ${toJson(spelling)}`);
  }
}

/** Before 0.14, languages were a list, each taxonomy named its language, and translations had a table for each. */
function upgradeLanguages(config: Fields): void {
  const listed = config.data.get("languages");
  const translations = config.data.get("translations");
  const nested = translations instanceof Map && [...translations.values()].some((value) => value instanceof Map);
  if (!isList(listed) && !nested) return;

  const main = config.data.get("default_language") ?? "en";
  const languages: Map<string, Map<string, Value>> = listed instanceof Map ? listed : new Map();
  for (const entry of mapsIn(listed)) {
    const feeds = entry.get("feed") ?? entry.get("rss") ?? false;
    const options = dict({ generate_feeds: feeds, build_search_index: entry.get("search") ?? false });
    languages.set(String(entry.get("code")), options);
  }
  const taxonomies = config.data.get("taxonomies");
  const spokenIn = (code: Value): Value[] => mapsIn(taxonomies).filter((entry) => (entry.get("lang") ?? main) === code);
  for (const [code, options] of languages) {
    if (code === main || !(options instanceof Map)) continue;
    if (isList(listed)) options.set("taxonomies", spokenIn(code));
    if (nested && translations.has(code)) options.set("translations", translations.get(code));
  }
  config.data.set("languages", languages);
  config.data.set("taxonomies", spokenIn(main));
  for (const taxonomy of mapsIn(taxonomies)) taxonomy.delete("lang");
  if (nested) config.data.set("translations", translations.get(main) ?? null);
  config.warn(
    isList(listed) ? "languages" : "translations",
    "Languages are declared in the older way",
    "Give each a table, [languages.CODE], that holds its `taxonomies` and `translations`",
  );
}

/** To be read before the config is brought to the current version, which removes the key. */
export function olderHighlightTheme(config: Fields): string {
  const written = config.table("markdown").data.get("highlight_theme") ?? config.data.get("highlight_theme");
  return String(written ?? "base16-ocean-dark");
}

/** Zola 0.14 to 0.21 passed over a `highlight_code` outside `[markdown]`, so there it turns nothing on. */
function upgradeHighlighting(config: Fields): void {
  const markdown = config.table("markdown");
  const holder = [markdown, config].find((fields) => HIGHLIGHTING_KEYS.some((key) => fields.data.has(key)));
  if (!holder) return;
  const name = olderHighlightTheme(config);
  const heeded = markdown.data.has("highlight_code");
  const older = new Map(HIGHLIGHTING_KEYS.map((key) => [key, [take(markdown, key), take(config, key)].find(isGiven)]));
  const keys = HIGHLIGHTING_KEYS.filter((key) => older.get(key) !== undefined);
  const classes = name === "css";
  const sheets = mapsIn(older.get("highlight_themes_css"));
  for (const sheet of sheets) sheet.set("theme", themeFor(String(sheet.get("theme"))));
  const theme = (classes && sheets[0]?.get("theme")) || themeFor(name);
  const newer = dict({ theme, style: classes ? "class" : "inline", stylesheets: sheets.length > 0 ? sheets : null });
  const wanted = older.get("highlight_code") === true && !markdown.data.has("highlighting");
  if (wanted && heeded) markdown.data.set("highlighting", newer);
  else if (older.get("highlight_code") === false) fill(markdown, "highlighting", false);
  config.data.set("markdown", markdown.data);
  holder.warn(
    keys[0] ?? "",
    `${keys.map((key) => `\`${key}\``).join(", ")}: since Zola 0.22, highlighting is set under \`[markdown.highlighting]\``,
    wanted ? `Write there: theme = "${theme}"${classes ? ' and style = "class"' : ""}` : "Remove the older keys",
  );
}

function take(fields: Fields, key: string): Value | undefined {
  const value = fields.data.get(key);
  fields.data.delete(key);
  return value;
}

function fill(fields: Fields, key: string, value: Value): void {
  if (!fields.data.has(key)) fields.data.set(key, value);
}

function isGiven(value: Value | undefined): boolean {
  return value !== undefined;
}

function mapsIn(list: Value | undefined): Map<string, Value>[] {
  return isList(list) ? list.filter((item) => item instanceof Map) : [];
}
