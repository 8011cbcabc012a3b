import { FOLDER } from "../dialects/folder.ts";
import { dialectNamed } from "../dialects/index.ts";
import { ZOLA } from "../dialects/zola.ts";
import type { ReleaseReader } from "../release/reader.ts";
import type { Settings } from "./settings.ts";

/** Settings as a release holds them. `cascade` tells a folder site from a Zola site, and any other kind is named. */
export interface StoredSettings extends Omit<Settings, "dialect"> {
  cascade: boolean;
  dialect?: string;
}

/** Format 1 spells out some of the dialect's traits beside the settings. Workers that are already deployed read them. */
export function storedSettings({ dialect, ...settings }: Settings): StoredSettings {
  const { reading, templates, urls, listings } = dialect;
  const { sourceLinks, unknownShortcodes } = dialect.markdown;
  const spelledOut = {
    cascade: templates.dataCascade,
    encodeUrls: urls.encoding === "full",
    unsortedPages: listings.unsortedPages,
    reading,
    markdown: { sourceLinks, unknownShortcodes, ...settings.markdown },
    sitemap: { ...settings.sitemap, redirects: urls.sitemapListsAbsentPages },
    taxonomies: settings.taxonomies.map((taxonomy) => ({ ...taxonomy, sameTerm: listings.sameTerm })),
  };
  const isImplied = dialect.name === impliedDialect(spelledOut);
  return { ...settings, ...spelledOut, dialect: isImplied ? undefined : dialect.name };
}

const loaded = new WeakMap<StoredSettings, Settings>();

export function settingsOf(reader: ReleaseReader): Settings {
  const stored = reader.get("settings", "");
  if (!stored) throw new Error("The release has no settings");
  let settings = loaded.get(stored);
  if (!settings) {
    settings = { ...stored, dialect: dialectNamed(stored.dialect ?? impliedDialect(stored)) };
    loaded.set(stored, settings);
  }
  return settings;
}

function impliedDialect({ cascade }: Pick<StoredSettings, "cascade">): string {
  return cascade ? FOLDER.name : ZOLA.name;
}
