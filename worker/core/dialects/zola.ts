import type { Dialect } from "./dialect.ts";

/** Zola up to 0.22, quirks included, since themes depend on them. */
export const ZOLA: Dialect = {
  name: "zola",
  reading: "literal",
  templates: {
    lookup: "by-name",
    dataCascade: false,
    impliedFrontMatter: false,
    prelude: null,
    snakeCaseKeys: false,
    collections: false,
    sparseImpliedHome: true,
    langFromScope: false,
    wholeDocuments: false,
    extendedFields: false,
    zolaVersion: null,
  },
  urls: {
    pages: "folders",
    encoding: "minimal",
    slashAfterUnknownFeed: true,
    sitemapListsAbsentPages: true,
    sitemapKeepsSlashes: true,
    sitemapKeepsLocalTimes: true,
  },
  listings: {
    unsortedPages: "omit",
    pagesBesidePaginator: false,
    sameTerm: "slug",
    taxonomyReplacesDocument: true,
    sameDate: "ascending",
    subsectionOrder: "weight",
    translationOrder: "config",
  },
  markdown: {
    sourceLinks: false,
    unknownShortcodes: "error",
    bodiesKeepQuoteMarks: true,
    tabAfterClosingFence: false,
    rawLazyImages: true,
    shortcodes: true,
    footnoteLinks: "plain",
    assetLinks: false,
    readingSpeeds: {},
    openSummaryAfterLink: true,
  },
};
