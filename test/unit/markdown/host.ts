import { ZOLA } from "../../../worker/core/dialects/zola.ts";
import type { MarkdownHost } from "../../../worker/core/markdown/host.ts";
import type { MarkdownSettings } from "../../../worker/core/markdown/settings.ts";

/** A host with no site behind it: links stay as written, and every option is off unless given. */
export function bareHost(settings: Partial<MarkdownSettings> = {}): MarkdownHost {
  return {
    settings: {
      externalLinks: { class: null, targetBlank: false, noFollow: false, noReferrer: false, external: false },
      ...settings,
    } as MarkdownSettings,
    anchorLinks: "none",
    traits: ZOLA.markdown,
    inserts: [],
    slug: () => "heading",
    link: (href) => href,
    image: (src) => [["src", src]],
    rawHtml: (html) => html,
    wikilink: ({ raw }) => raw,
    math: ({ tex }) => `<math>${tex}</math>`,
    diagram: () => undefined,
    highlight: () => undefined,
    anchorLink: () => "",
    cutoff: () => "…",
    place: (offset) => ({ file: "page.md", column: offset + 1 }),
  };
}
