import type { CodeBlock } from "../../markdown/code-block.ts";
import { markdownToHtml, type Prose } from "../../markdown/html.ts";
import type { Formula } from "../../markdown/math.ts";
import { escapeText } from "../../markdown/output.ts";
import { resolveRawLinks } from "../../markdown/raw-links.ts";
import type { AnchorLinks } from "../../markdown/settings.ts";
import type { MarkdownSource } from "../../markdown/source.ts";
import { unlessPending } from "../../rounds.ts";
import { renderTemplate } from "../../templates/engines.ts";
import { dict, type Value } from "../../templates/value.ts";
import { slugifyAnchor } from "../../text/slug.ts";
import type { Pass } from "../pass.ts";
import { permalinkOf } from "../urls.ts";
import { renderContentTemplate } from "./content-template.ts";
import { type DocumentLink, Links } from "./links.ts";
import { expandShortcodes, type ShortcodeScope } from "./shortcodes.ts";
import { type WikilinkContext, wikilinkHtml } from "./wikilinks.ts";

export interface ProseOptions {
  /** The page or section that the text is the body of. */
  owner?: { id: string; path: string };
  anchorLinks: AnchorLinks;
  /** Whether the text is a Tera 2 template. */
  isTemplate?: boolean;
  /** Asked for only if the text may have shortcodes or tags. */
  scope(): ShortcodeScope;
  highlight(block: CodeBlock): string | undefined;
  math(formula: Formula): string;
  /** Only the prebuild has these three, for the body of a document. */
  diagram?(text: string): string | undefined;
  translate?(text: string, links: Links): string;
  embed?: WikilinkContext["embed"];
}

/** A site's Markdown as HTML, in the prebuild and the Worker alike. Throws all that is wrong with it at once. */
export function renderProse(
  pass: Pass,
  source: MarkdownSource,
  options: ProseOptions,
): Prose & { links: DocumentLink[] } {
  const { owner, embed } = options;
  const { extensions } = pass.settings.markdown;
  const { text: expanded, inserts } = expand(pass, source, options);
  const links = new Links(pass, source, owner);
  const text = options.translate?.(expanded, links) ?? expanded;
  const wikilinks = { links, source, embed, isVault: extensions?.vault ?? false };
  const prose = markdownToHtml(text, {
    settings: pass.settings.markdown,
    anchorLinks: options.anchorLinks,
    traits: pass.dialect.markdown,
    permalink: owner && permalinkOf(pass, owner.path),
    inserts,
    slug: (title) => slugifyAnchor(title, pass.settings.slugs.anchors),
    link: (href) => links.href(href),
    image: (src) => links.image(src),
    rawHtml: (html) => (owner && extensions ? resolveRawLinks(html, (url, name) => links.raw(url, name)) : html),
    wikilink: (link) => (owner ? unlessPending(() => wikilinkHtml(link, wikilinks), "") : escapeText(link.raw)),
    math: options.math,
    diagram: (diagram) => options.diagram?.(diagram),
    highlight: options.highlight,
    anchorLink: (id, level) => renderSnippet(pass, "anchor-link.html", { id, level }),
    cutoff: (summary) => renderSnippet(pass, "summary-cutoff.html", { summary }),
    place: (offset) => source.place(text === source.text ? offset : 0),
  });
  source.throwErrors();
  return { ...prose, links: links.found };
}

function expand(pass: Pass, source: MarkdownSource, options: ProseOptions): { text: string; inserts: string[] } {
  if (pass.dialect.markdown.shortcodes) return expandShortcodes(pass, source, options.scope);
  return { text: options.isTemplate ? renderContentTemplate(pass, source, options.scope) : source.text, inserts: [] };
}

/** Renders the site's template of this name, or else the built-in one. */
function renderSnippet(pass: Pass, name: string, variables: Record<string, Value>): string {
  const template = pass.template(name) ?? pass.template(`__lazuli/${name}`);
  return template ? renderTemplate(template, dict({ ...variables, lang: pass.subject.lang }), pass) : "";
}
