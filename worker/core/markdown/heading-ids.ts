import type { Extensions } from "./settings.ts";

type Style = Extensions["headingIds"];

/** How each tool makes an id of a heading's text, and what it puts before the number of a repeated one. */
const STYLES: Record<Style, { slug(title: string): string; separator: string }> = {
  github: { slug: githubId, separator: "-" },
  mkdocs: {
    slug: (title) =>
      title
        .normalize("NFKD")
        .replace(/[^\w\s-]/g, "")
        .trim()
        .replace(/[\s-]+/g, "-")
        .toLowerCase(),
    separator: "_",
  },
  vitepress: {
    slug: (title) =>
      title
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, "-")
        .replace(/^-|-$/g, "")
        .replace(/^\d/, "_$&")
        .normalize("NFC")
        .toLowerCase(),
    separator: "-",
  },
};

export function githubId(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{Pc} -]/gu, "")
    .replaceAll(" ", "-");
}

/** What is the same in every spelling of a heading. */
export function lettersOf(title: string): string {
  return githubId(title).replace(/[-_]/g, "");
}

/** Gives a text's headings, in order, the ids that they have on GitHub and in the author's own tool. */
export class ForeignIds {
  readonly #styles: Style[];
  readonly #repeats = new Map<string, number>();

  constructor(style: Style) {
    this.#styles = style === "github" ? [style] : ["github", style];
  }

  next(title: string): string[] {
    return this.#styles.flatMap((style) => {
      const { slug, separator } = STYLES[style];
      const id = slug(title);
      const repeat = this.#repeats.get(`${style} ${id}`) ?? 0;
      this.#repeats.set(`${style} ${id}`, repeat + 1);
      if (id === "") return [];
      return repeat === 0 ? id : id + separator + repeat;
    });
  }
}
