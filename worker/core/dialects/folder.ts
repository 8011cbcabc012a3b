import type { Dialect } from "./dialect.ts";

/** Any folder of pages, read as its author most likely meant it. */
export const FOLDER: Dialect = {
  name: "folder",
  reading: "forgiving",
  templates: {
    lookup: "by-path",
    dataCascade: true,
    impliedFrontMatter: true,
    prelude: null,
    snakeCaseKeys: true,
    collections: true,
    sparseImpliedHome: false,
    langFromScope: false,
    wholeDocuments: false,
    extendedFields: false,
    zolaVersion: null,
  },
  urls: {
    pages: "folders",
    encoding: "full",
    slashAfterUnknownFeed: false,
    sitemapListsAbsentPages: false,
    sitemapKeepsSlashes: false,
    sitemapKeepsLocalTimes: false,
  },
  listings: {
    unsortedPages: "last",
    pagesBesidePaginator: true,
    sameTerm: "name",
    taxonomyReplacesDocument: false,
    sameDate: "ascending",
    subsectionOrder: "weight",
    translationOrder: "config",
  },
  markdown: {
    sourceLinks: true,
    unknownShortcodes: "text",
    bodiesKeepQuoteMarks: false,
    tabAfterClosingFence: true,
    rawLazyImages: false,
    shortcodes: true,
    footnoteLinks: "plain",
    assetLinks: false,
    readingSpeeds: {},
    openSummaryAfterLink: false,
  },
};
