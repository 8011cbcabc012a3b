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
  /** Absent where Markdown is read as Zola reads it. */
  extensions?: Extensions;
}

/** What people write beyond CommonMark, and the habits of the tool that they wrote it for. */
export interface Extensions {
  math: boolean;
  diagrams: boolean;
  /** Tabs too. */
  admonitions: boolean;
  wikilinks: boolean;
  bareUrls: boolean;
  /** Whether `rust,ignore` and `js {4}` are understood. */
  fenceOptions: boolean;
  /** Whether emphasis, line breaks and reading time suit Chinese, Japanese and Korean. */
  cjk: boolean;
  /** Whether other generators' tags are translated or removed. */
  foreignTags: boolean;
  /** Whether every line break in a paragraph shows. */
  hardBreaks: boolean;
  /** Whether `==marks==`, `%%comments%%` and `^block-ids` are read, and any link may give a file by its name alone. */
  vault: boolean;
  /** The tags that the author's tool ran. They count even where they could be text, as in code. */
  nativeTags: TagSyntax[];
  /** How that tool made ids for headings. */
  headingIds: "github" | "mkdocs" | "vitepress";
  /** What a link such as `../` starts from, if it leads somewhere either way. */
  linksFrom: "url" | "file";
  /** Whether lines of Rust that start with `# ` are left out. */
  hiddenRustLines: boolean;
}

export type TagSyntax = "liquid" | "hugo" | "mdbook" | "mkdocs" | "components";

export interface Highlighting {
  style: "inline" | "class";
  themes: { single: string } | { light: string; dark: string };
  errorOnMissingLanguage: boolean;
  /** Files, from the site's root. */
  extraGrammars: string[];
  extraThemes: string[];
  /** Which element gets `data-lang` and its kin. By default, `code`. */
  dataAttributes?: "code" | "pre" | "both" | "none";
  /** False leaves `color-scheme` to the site's stylesheet. */
  colorScheme?: boolean;
  /** Whether the `class` style numbers a theme's colours, as Zola 0.23 does, rather than naming scopes. */
  numberedClasses?: true;
  /** Sites from before Zola 0.22 name their own stylesheets for the `class` style, besides giallo*.css. */
  stylesheets?: { theme: string; file: string }[];
}
