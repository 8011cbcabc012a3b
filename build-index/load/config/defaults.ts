import type { MarkdownSettings } from "../../../worker/core/markdown/settings.ts";
import type { Settings, Taxonomy } from "../../../worker/core/site/settings.ts";

/** All that depends on which of the two layouts a site has. Some are fixed, and the rest are defaults. */
export interface Layout {
  settings: Pick<Settings, "cascade" | "encodeUrls" | "unsortedPages" | "engine" | "reading" | "brokenAnchors">;
  markdown: Pick<MarkdownSettings, "sourceLinks" | "unknownShortcodes" | "alerts" | "bottomFootnotes">;
  themes: { light: string; dark: string } | null;
  feeds: boolean;
  feedLimit: number | null;
  sitemapRedirects: boolean;
  sameTerm: Taxonomy["sameTerm"];
  /** The table that holds Lazuli's own keys, if not the top one. Zola refuses keys that it does not know. */
  ownTable: string | null;
}

export const LAYOUTS = {
  zola: {
    settings: {
      cascade: false,
      encodeUrls: false,
      unsortedPages: "omit",
      engine: "tera",
      reading: "literal",
      brokenAnchors: "error",
    },
    markdown: { sourceLinks: false, unknownShortcodes: "error", alerts: false, bottomFootnotes: false },
    themes: null,
    feeds: false,
    feedLimit: null,
    sitemapRedirects: true,
    sameTerm: "slug",
    ownTable: "lazuli",
  },
  folder: {
    settings: {
      cascade: true,
      encodeUrls: true,
      unsortedPages: "last",
      engine: "mustache",
      reading: "forgiving",
      brokenAnchors: "warn",
    },
    markdown: { sourceLinks: true, unknownShortcodes: "text", alerts: true, bottomFootnotes: true },
    themes: { light: "github-light-default", dark: "github-dark-default" },
    feeds: true,
    feedLimit: 50,
    sitemapRedirects: false,
    sameTerm: "name",
    ownTable: null,
  },
} satisfies Record<string, Layout>;
