import { createHash } from "node:crypto";
import type { ListingTraits } from "../../worker/core/dialects/dialect.ts";
import { foldName } from "../../worker/core/site/keys.ts";
import type { SlugRule } from "../../worker/core/text/slug.ts";
import { slugify, slugifyPath } from "../../worker/core/text/slug.ts";

/** Symbols that are all the difference between two names, as between C, C++ and C#. */
const SPELT: Record<string, string> = { "+": "plus", "#": "sharp", "&": "and", "@": "at", ".": "dot" };
const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const LATIN = /^[\p{Script=Latin}\p{N}\p{M}]+$/u;
/** Anything but words and the punctuation that merely parts them. */
const SYMBOL = /[^\p{L}\p{N}\p{M}\s_.,'’:/()-]/u;

/** The slug that a term asks for. It depends on nothing but its name, and is never empty. */
export function termSlug(name: string, sameTerm: ListingTraits["sameTerm"], rule: SlugRule): string {
  if (sameTerm === "slug") {
    const slug = slugifyPath(name, rule).normalize();
    return slug.split("/").some((segment) => /^\.{0,2}$/.test(segment)) ? withHash("", name) : slug;
  }
  const spelt = foldName(name).replace(/[+#&@]|^\./g, (symbol) => ` ${SPELT[symbol]} `);
  // Other scripts stay as they are: many of their words would share one transliteration.
  const words = (spelt.match(WORD) ?? []).map((word) => (rule === "on" && LATIN.test(word) ? slugify(word) : word));
  return words.length === 0 || SYMBOL.test(spelt) ? withHash(words.join("-"), name) : words.join("-");
}

/** A slug that no other name gives. */
export function withHash(slug: string, name: string): string {
  const hash = createHash("sha256").update(foldName(name)).digest("hex").slice(0, 8);
  return slug === "" ? hash : `${slug}-${hash}`;
}
