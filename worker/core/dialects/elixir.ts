import type { Dialect } from "./dialect.ts";
import { FOLDER } from "./folder.ts";

export const GRIFFIN: Dialect = {
  ...FOLDER,
  name: "griffin",
  templates: { ...FOLDER.templates, impliedFrontMatter: false, prelude: "griffin" },
  markdown: {
    ...FOLDER.markdown,
    verbatimLinks: true,
    sourceLinks: false,
    codeLanguage: "class",
    impliedHeadingIds: false,
  },
};

export const STILL: Dialect = {
  ...GRIFFIN,
  name: "still",
  templates: { ...GRIFFIN.templates, prelude: "still" },
  urls: { ...FOLDER.urls, pages: "files", formerResizedImages: true },
};

/** A site in EEx. One that was ported to Mustache or Tera is a folder site, even with its _dragon.yml. */
export const DRAGON: Dialect = {
  ...GRIFFIN,
  name: "dragon",
  templates: { ...FOLDER.templates, prelude: "dragon" },
  urls: { ...FOLDER.urls, pages: "files" },
};
