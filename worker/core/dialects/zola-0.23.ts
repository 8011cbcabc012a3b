import type { Dialect } from "./dialect.ts";
import { ZOLA } from "./zola.ts";

/** Zola from 0.23 on, whose templates and content are Tera 2. */
export const ZOLA_0_23: Dialect = {
  ...ZOLA,
  name: "zola-0.23",
  templates: {
    ...ZOLA.templates,
    langFromScope: true,
    wholeDocuments: true,
    extendedFields: true,
    zolaVersion: "0.23.6",
  },
  listings: {
    ...ZOLA.listings,
    pagesBesidePaginator: true,
    strictTaxonomies: true,
    sameDate: "descending",
    subsectionOrder: "sort-by",
    translationOrder: "code",
  },
  markdown: {
    ...ZOLA.markdown,
    shortcodes: false,
    rawLazyImages: false,
    footnoteLinks: "bracketed",
    assetLinks: true,
    readingSpeeds: { en: { words: 238 }, ko: { words: 202 }, zh: { letters: 439 }, ja: { letters: 653 } },
  },
};
