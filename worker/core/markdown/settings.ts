export type AnchorLinks = "none" | "left" | "right" | "heading";

export interface MarkdownSettings {
  emoji: boolean;
  smartPunctuation: boolean;
  definitionLists: boolean;
  lazyImages: boolean;
  bottomFootnotes: boolean;
  alerts: boolean;
  /** The default for pages whose section sets none. */
  anchorLinks: AnchorLinks;
  externalLinks: {
    class: string | null;
    targetBlank: boolean;
    noFollow: boolean;
    noReferrer: boolean;
    external: boolean;
  };
  /** What an `@/` link to a missing page or anchor is. */
  brokenLinks: "error" | "warn";
  highlighting: Highlighting | null;
}

export interface Highlighting {
  style: "inline" | "class";
  themes: { single: string } | { light: string; dark: string };
  errorOnMissingLanguage: boolean;
  /** Files, from the site's root. */
  extraGrammars: string[];
  extraThemes: string[];
  /** Sites from before Zola 0.22 name their own stylesheets for the `class` style, besides giallo*.css. */
  stylesheets?: { theme: string; file: string }[];
}
