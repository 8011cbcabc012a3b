import { posix } from "node:path";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { slugifyPath } from "../../../worker/core/text/slug.ts";
import { folderOf, languagePrefix, routeKey, sectionId, splitLanguage } from "../../model/document-paths.ts";
import type { LoadOptions } from "../../model/site.ts";
import { type Hideable, isHidden, visibleTo } from "../../model/visibility.ts";
import type { Config } from "../config/config.ts";
import { listSources } from "../files/sources.ts";
import type { Warn } from "../files/text.ts";
import { datedName } from "../front-matter/dates.ts";
import {
  type PageFrontMatter,
  readPageFrontMatter,
  readSectionFrontMatter,
  type SectionFrontMatter,
} from "./front-matter.ts";

export const CONTENT = "content/";

/** Zola publishes no colocated file with these extensions. It takes one without any for an editor's. */
const TEMPORARY = ["", ".tmp"];

/** The files of the content folder that are part of this build, each with what it says of itself. */
export interface ContentFolder {
  sections: Map<string, SectionSource>;
  pages: PageSource[];
  /** Every other file, from the content folder as the disk spells it. */
  assets: string[];
}

export interface SectionSource {
  file: string;
  lang: string;
  frontMatter: SectionFrontMatter;
}

export interface PageSource {
  id: string;
  file: string;
  frontMatter: PlacedFrontMatter;
}

interface PlacedFrontMatter extends PageFrontMatter {
  lang: string;
  slug: string;
  path: string;
}

/** Sections are read first, as Zola reads nothing below a draft section, in any language. */
export function readContent(options: LoadOptions, config: Config, problems: Problem[]): ContentFolder {
  const { tree, drafts } = options;
  const { settings } = config;
  const warnings = new RepeatedWarnings();
  const read = <T extends SectionFrontMatter | PlacedFrontMatter>(
    memo: string,
    file: string,
    compute: () => T,
  ): T | undefined => {
    try {
      const frontMatter = tree.memo(memo, file, compute);
      if (frontMatter.warnings) for (const warning of frontMatter.warnings) warnings.add(warning);
      return frontMatter;
    } catch (error) {
      problems.push(...problemsOf(error, { file }));
      return undefined;
    }
  };

  const files = listSources(tree, CONTENT, options.warn);
  const content: ContentFolder = { sections: new Map(), pages: [], assets: [] };
  const languages = new Map(settings.languages.map(({ code }) => [sectionId("", code, settings), code]));
  const hidden: string[] = [];
  const isSkipped = (file: string): boolean => hidden.some((folder) => file.startsWith(folder));
  // Outer sections come first, so that no file in a hidden one is read.
  for (const file of files.filter(isSectionFile).sort((a, b) => folderOf(a).length - folderOf(b).length)) {
    const folder = folderOf(file);
    const lang = languages.get(file.slice(folder.length));
    if (!lang || isSkipped(folderOf(folder)) || config.ignoredContent(`/${folder.slice(0, -1)}`)) continue;
    const frontMatter = read(`${settings.dialect.name}-section`, file, () =>
      readSectionFrontMatter(tree, file, settings),
    );
    if (frontMatter && isHidden(frontMatter, { drafts })) hidden.push(folder);
    else if (frontMatter) content.sections.set(idOf(file), { file, lang, frontMatter });
  }

  const taxonomies = settings.taxonomies.map(({ name }) => name);
  const memo = `${settings.dialect.name}-page ${[...languages.values()]} ${settings.slugs.paths} ${config.keepDates} ${taxonomies}`;
  for (const file of files) {
    if (isSectionFile(file) || isSkipped(file) || config.ignoredContent(`/${file}`)) continue;
    if (file.endsWith(".md") || extensionOf(file) in config.code.preprocessors) {
      const frontMatter = read(memo, file, () => placePage(options, config, file));
      if (frontMatter && !isHidden(frontMatter, { drafts })) content.pages.push({ id: idOf(file), file, frontMatter });
    } else if (!TEMPORARY.includes(extensionOf(file))) {
      content.assets.push(file.slice(CONTENT.length));
      if (!/\.(?:md|markdown)$/i.test(file)) continue;
      warnings.add({ file, cause: "As in Zola, only a file that ends in `.md` is a page", remedy: "Rename it" });
    }
  }
  warnings.flush(options.warn);
  return content;
}

/** The part that is published at a time. */
export function publishedAt(time: number, content: ContentFolder, defaultLanguage: string): ContentFolder {
  const ofSection = ([id, { lang, frontMatter }]: [string, SectionSource]): Hideable => ({
    id,
    lang,
    role: "section",
    visibility: frontMatter,
  });
  const ofPage = ({ id, frontMatter }: PageSource): Hideable => ({
    id,
    lang: frontMatter.lang,
    role: "article",
    visibility: frontMatter,
  });
  const sections = [...content.sections];
  const sources = [...sections.map(ofSection), ...content.pages.map(ofPage)];
  // Drafts are here only if they were asked for.
  const { hasSource, hasFile } = visibleTo({ drafts: true, time }, sources, defaultLanguage);
  return {
    sections: new Map(sections.filter((section) => hasSource(ofSection(section)))),
    pages: content.pages.filter((page) => hasSource(ofPage(page))),
    assets: content.assets.filter(hasFile),
  };
}

/** Whether a page is the index.md of a folder of its own, in any language. */
export function isColocated(id: string): boolean {
  return id.startsWith("/index.", id.lastIndexOf("/"));
}

/** In lower case, with its dot. */
export function extensionOf(file: string): string {
  return posix.extname(file).toLowerCase();
}

function isSectionFile(file: string): boolean {
  return file.includes("/_index.") && /\/_index\.(?:[^/]*\.)?md$/.test(file);
}

function idOf(file: string): string {
  return file.slice(CONTENT.length).normalize("NFC");
}

function placePage({ tree }: LoadOptions, { settings, keepDates }: Config, file: string): PlacedFrontMatter {
  const id = idOf(file);
  const folder = folderOf(id);
  const stem = id.slice(folder.length, id.lastIndexOf("."));
  const split = splitLanguage(stem, settings);
  const suffix = stem.slice(stem.lastIndexOf(".") + 1);
  if (!split && /^[a-z]{2,3}(?:[-_]\w+)*$/i.test(suffix)) {
    throw new SiteError({
      file,
      cause: `The file's name has the language code "${suffix}", which the config does not`,
      remedy: `Add a [languages.${suffix}] table to the config, or rename the file`,
    });
  }
  // Zola leaves the default language's code in the name.
  const lang = split?.lang ?? settings.defaultLanguage;
  const own = split && lang !== settings.defaultLanguage ? split.name : stem;
  const above = isColocated(id) ? folderOf(folder) : folder;
  const name = own === "index" && folder ? folder.slice(above.length, -1) : own;

  const frontMatter = readPageFrontMatter(tree, file, name, settings);
  const slug = slugifyPath(
    frontMatter.slug ?? (keepDates ? undefined : datedName(name)?.rest) ?? name,
    settings.slugs.paths,
  );
  const isHome = own === "index" && !folder;
  const path = routeKey(frontMatter.path ?? `${languagePrefix(lang, settings)}/${above}${isHome ? "" : slug}`.slice(1));
  return Object.assign(frontMatter, { lang, slug, path });
}

/** A habit shows in hundreds of files, and is worth one warning. */
class RepeatedWarnings {
  readonly #byCause = new Map<string, { first: Problem; more: number }>();

  add(warning: Problem): void {
    const known = this.#byCause.get(warning.cause);
    if (known) known.more++;
    else this.#byCause.set(warning.cause, { first: warning, more: 0 });
  }

  flush(warn: Warn): void {
    for (const { first, more } of this.#byCause.values()) {
      warn(more === 0 ? first : { ...first, cause: `${first.cause} (here and in ${more} more)` });
    }
  }
}
