import anyAscii from "any-ascii";
import type { ListingTraits } from "../../worker/core/dialects/dialect.ts";
import type { Page, Section } from "./site.ts";

type SortKey = (page: Page) => number | string | undefined;

const SORT_KEYS: Record<Section["sortBy"], SortKey> = {
  none: (page) => byteKey(page.id),
  date: ({ time }) => (time === undefined ? undefined : -time),
  update_date({ time, updatedTime = time }) {
    return updatedTime === undefined ? undefined : -Math.max(updatedTime, time ?? updatedTime);
  },
  title: ({ title }) => (title === undefined ? undefined : naturalKey(title)),
  title_bytes: ({ title }) => (title === undefined ? undefined : byteKey(title)),
  weight: (page) => page.weight,
  slug: (page) => naturalKey(page.slug),
  permalink: (page) => byteKey(page.path),
};

/** Ties go by URL. Pages that lack what is sorted by are set apart, in the order given. */
export function sortPages(
  pages: readonly Page[],
  by: Section["sortBy"],
  sameDate: ListingTraits["sameDate"] = "ascending",
): { sorted: Page[]; unsortable: Page[] } {
  const keyed: { page: Page; key: number | string }[] = [];
  const unsortable: Page[] = [];
  for (const page of pages) {
    const key = SORT_KEYS[by](page);
    if (key === undefined) unsortable.push(page);
    else keyed.push({ page, key });
  }
  const direction = sameDate === "descending" && (by === "date" || by === "update_date") ? -1 : 1;
  keyed.sort((a, b) => compare(a.key, b.key) || direction * compare(byteKey(a.page.path), byteKey(b.page.path)));
  return { sorted: keyed.map(({ page }) => page), unsortable };
}

export function sortedBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ item }) => item);
}

/** Sorts as the text's UTF-8 bytes do. In UTF-16, emoji would come before U+E000 to U+FFFF. */
export function byteKey(text: string): string {
  return /[\ud800-\uffff]/.test(text)
    ? text.replace(/[\ud800-\uffff]/g, (unit) => (unit < "\ue000" ? `\uffff${unit}` : unit))
    : text;
}

/**
 * Sorts as a reader expects, in any locale: without regard to case and accents, 2 before 10, and punctuation before
 * digits before letters. Texts that are then equal go by their bytes.
 */
export function naturalKey(text: string): string {
  const key = text
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[^\P{Alphabetic}a-zA-Z]|[^\P{N}0-9]/gu, (letter) => anyAscii(letter) || letter)
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    .replace(/([0-9]+)|[^\p{Alphabetic}\p{N}]/gu, (part, digits?: string) =>
      digits ? `0${String.fromCharCode(digits.length)}${digits}` : `\x01${part}`,
    );
  return byteKey(`${key}\0${text}`);
}

function compare<T>(a: T, b: T): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
