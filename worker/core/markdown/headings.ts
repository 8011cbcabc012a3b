import type { Block } from "./blocks.ts";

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

  /** Ids that the author wrote are kept for their headings, wherever those are. */
  constructor(blocks: readonly Block[]) {
    this.#reserve(blocks);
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
