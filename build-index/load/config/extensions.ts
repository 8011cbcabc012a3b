import type { Extensions } from "../../../worker/core/markdown/settings.ts";
import type { Fields } from "../fields/fields.ts";

/** How each tool's Markdown differs from GitHub's. */
const HABITS = {
  github: {},
  jekyll: { nativeTags: ["liquid"] },
  eleventy: { nativeTags: ["liquid"] },
  hugo: { nativeTags: ["hugo"] },
  mkdocs: { nativeTags: ["mkdocs"], headingIds: "mkdocs" },
  mdbook: { nativeTags: ["mdbook"], linksFrom: "file", hiddenRustLines: true },
  vitepress: { nativeTags: ["components"], linksFrom: "file", headingIds: "vitepress" },
  docusaurus: { nativeTags: ["components"], linksFrom: "file" },
  obsidian: { vault: true, hardBreaks: true, linksFrom: "file" },
} satisfies Record<string, Partial<Extensions>>;

export type Tool = keyof typeof HABITS;

/** Reads the `[markdown]` table. `recognised` is the tool that the site seems to be written for. */
export function readExtensions(fields: Fields, recognised: Tool): Extensions {
  const tool = fields.oneOf("written_for", Object.keys(HABITS) as Tool[]) ?? recognised;
  const habits: Partial<Extensions> = HABITS[tool];
  return {
    vault: false,
    nativeTags: [],
    headingIds: "github",
    linksFrom: "url",
    hiddenRustLines: false,
    ...habits,
    math: fields.flag("math") ?? true,
    diagrams: fields.flag("mermaid") ?? true,
    admonitions: fields.flag("admonitions") ?? true,
    wikilinks: fields.flag("wikilinks") ?? true,
    bareUrls: fields.flag("bare_urls") ?? true,
    fenceOptions: fields.flag("fence_options") ?? true,
    cjk: fields.flag("cjk") ?? true,
    foreignTags: fields.flag("foreign_tags") ?? true,
    hardBreaks: fields.flag("hard_breaks") ?? habits.hardBreaks ?? false,
  };
}
