import { escapeHtml } from "../text/escape.ts";
import type { Block } from "./blocks.ts";
import { ForeignIds } from "./heading-ids.ts";
import type { Extensions } from "./settings.ts";

export interface Heading {
  level: number;
  id: string;
  title: string;
  children: Heading[];
}

/** A heading's text, apart from the `{#id .class}` that may end it. */
export function readHeading(source: string): { text: string; id?: string; classes: string[] } {
  const start = source.endsWith("}") ? source.lastIndexOf("{") : -1;
  const inside = source.slice(start + 1, -1);
  if (start === -1 || /[}<>\\\n]/.test(inside)) return { text: source, classes: [] };
  const attributes = inside.split(/[ \t]+/).filter((attribute) => attribute.length > 1);
  return {
    text: source.slice(0, start).trimEnd().replace(/ #+$/, ""),
    id: attributes.findLast((attribute) => attribute[0] === "#")?.slice(1),
    classes: attributes.filter((attribute) => attribute[0] === ".").map((attribute) => attribute.slice(1)),
  };
}

/** Gives out the ids of a text's headings, and builds its table of contents. */
export class Contents {
  readonly toc: Heading[] = [];
  readonly #taken = new Set<string>();
  readonly #lastSuffix = new Map<string, number>();
  readonly #foreignIds: ForeignIds | undefined;
  readonly #secondIds = new Set<string>();

  /** Ids that the author wrote are kept for their headings, wherever those are. */
  constructor(blocks: readonly Block[], extensions?: Extensions) {
    this.#reserve(blocks);
    this.#foreignIds = extensions && new ForeignIds(extensions.headingIds);
  }

  /** Empty elements with the ids that links written for other tools give the next heading, where those are free. */
  secondAnchors(title: string): string {
    let html = "";
    for (const id of this.#foreignIds?.next(title) ?? []) {
      if (this.#taken.has(id) || this.#secondIds.has(id)) continue;
      this.#secondIds.add(id);
      html += anchorHtml(id);
    }
    return html;
  }

  /** Takes back each second anchor whose id turned out to be a later heading's own. */
  withoutClashes(html: string): string {
    const clashes = [...this.#secondIds].filter((id) => this.#taken.has(id));
    return clashes.reduce((rest, id) => rest.replace(anchorHtml(id), ""), html);
  }

  /** The slug, or the first of slug-1, slug-2… that is free. */
  freeId(slug: string): string {
    let suffix = this.#lastSuffix.get(slug) ?? 0;
    let id = slug;
    while (this.#taken.has(id)) id = `${slug}-${++suffix}`;
    this.#lastSuffix.set(slug, suffix);
    this.#taken.add(id);
    return id;
  }

  add(level: number, id: string, title: string): void {
    let siblings = this.toc;
    for (let last = siblings.at(-1); last && last.level < level; last = siblings.at(-1)) siblings = last.children;
    siblings.push({ level, id, title, children: [] });
  }

  #reserve(blocks: readonly Block[]): void {
    for (const block of blocks) {
      if (block.type === "heading") {
        const { id } = readHeading(block.text);
        if (id !== undefined) this.#taken.add(id);
      } else if (block.type === "list") this.#reserve(block.items);
      else if (block.type !== "paragraph" && "tokens" in block && block.tokens) this.#reserve(block.tokens as Block[]);
    }
  }
}

function anchorHtml(id: string): string {
  return `<span id="${escapeHtml(id)}"></span>`;
}
