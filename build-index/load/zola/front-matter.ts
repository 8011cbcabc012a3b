/** What the front matter and the name of one content file say. All of it is kept between builds, so it is small. */

import { ZOLA } from "../../../worker/core/dialects/zola.ts";
import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import type { Page } from "../../model/site.ts";
import { renameOlderKeys } from "../config/other-versions.ts";
import { Fields } from "../fields/fields.ts";
import { readSource, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { datedName, dateInName, type WrittenDate } from "../front-matter/dates.ts";
import { readOwnHiding } from "../front-matter/hiding.ts";
import { type ListingSettings, readListing } from "../front-matter/listing.ts";
import { type FrontMatter, readFrontMatter } from "../front-matter/parse.ts";
import type { PageDates, SharedFrontMatter } from "../front-matter/shared.ts";
import { readPageDates, readSharedFrontMatter } from "../front-matter/shared.ts";

interface CommonFrontMatter extends SharedFrontMatter {
  digest: string;
  offset: number;
  line: number;
  template?: string;
  hidden?: boolean;
  /** The names that its body seems to call. They help to tell the version of Zola. */
  calls?: string[];
  warnings?: Problem[];
}

export interface PageFrontMatter
  extends CommonFrontMatter,
    PageDates,
    Partial<Pick<Page, "slug" | "path" | "authors" | "taxonomies">> {
  inFeeds?: boolean;
}

export interface SectionFrontMatter extends CommonFrontMatter, ListingSettings {
  redirectTo?: string;
  redirectLine?: number;
  pageTemplate?: string;
}

const YAML_ONLY_DATE = /^\d{4}-(?:\d-|\d\d-\d\b|\d\d-\d\d[T ](?:\d:|[\d:.]+ [-+Z]))/;

/** `name` is the file's without its language, or the folder's for an index.md. It may give the date. */
export function readPageFrontMatter(tree: SourceTree, file: string, name: string, settings: Settings): PageFrontMatter {
  return readContentFile(tree, file, (fields) => {
    const { date, updated } = readPageDates(fields);
    const frontMatter = {
      slug: notEmpty(fields, "slug"),
      path: notEmpty(fields, "path")?.trim(),
      date: fields.has("date") ? respelled(date, fields.value("date")) : dateIn(name, fields),
      updated: respelled(updated, fields.value("updated")),
      hidden: readHidden(fields, settings),
      inFeeds: settings.dialect.templates.extendedFields ? fields.flag("include_in_feeds") : undefined,
      authors: fields.texts("authors"),
      taxonomies: fields.has("taxonomies") ? readTerms(fields.table("taxonomies"), settings) : undefined,
    };
    warnOfSlips(fields, settings);
    return frontMatter;
  });
}

export function readSectionFrontMatter(tree: SourceTree, file: string, settings: Settings): SectionFrontMatter {
  return readContentFile(tree, file, (fields) => {
    renameOlderKeys(fields);
    const frontMatter = {
      ...readListing(fields),
      redirectTo: fields.text("redirect_to"),
      redirectLine: fields.has("redirect_to") ? fields.where("redirect_to").line : undefined,
      hidden: readHidden(fields, settings),
      pageTemplate: fields.text("page_template"),
    };
    fields.warnOfUnread();
    return frontMatter;
  });
}

/** Where a key of a file that has been read before is. It reads the file again, so it is for messages only. */
export function placeOfKey(tree: SourceTree, file: string, key: string): Pick<Problem, "file" | "line"> {
  const ignore: Warn = () => {};
  return frontMatterOf(readSource(tree, file).text, file, ignore).fields.where(key);
}

function readContentFile<T extends object>(
  tree: SourceTree,
  file: string,
  readOwn: (fields: Fields) => T,
): CommonFrontMatter & T {
  const warnings: Problem[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const { text, digest } = readSource(tree, file, warn);
  const { fields, format, offset, line } = frontMatterOf(text, file, warn);
  // In YAML, Zola takes `title: 1.10` for that text, but the same under `extra` for a number.
  const texts = format === "yaml" && /\d\.\d*0\b/.test(fields.source.text) ? asWritten(text, fields) : fields;
  const frontMatter: CommonFrontMatter & T = {
    digest,
    offset,
    line,
    calls: namesCalled(text),
    template: texts.text("template"),
    ...readSharedFrontMatter(texts, fields),
    ...readOwnHiding(texts),
    ...readOwn(texts),
  };
  texts.check();
  if (warnings.length > 0) frontMatter.warnings = warnings;
  return frontMatter;
}

function namesCalled(text: string): string[] | undefined {
  const names = new Set(Array.from(text.matchAll(/\{[{%]\s*(\w+)\(/g), ([, name = ""]) => name));
  return names.size > 0 ? [...names] : undefined;
}

function frontMatterOf(text: string, file: string, warn: Warn): FrontMatter {
  const matter = readFrontMatter(text, file, warn, "literal");
  if (matter) return matter;
  if (file.endsWith(".md") && text.trim() !== "") {
    const remedy = "Start it with two lines of `+++`, or name it in `ignored_content`";
    throw new SiteError({ file, line: 1, cause: "The file has no front matter", remedy });
  }
  const fields = new Fields(new Map(), { file, text, firstLine: 1, warn });
  return { fields, format: "toml", offset: 0, line: 1, dragon: false };
}

function asWritten(text: string, literal: Fields): Fields {
  const { file = "", warn } = literal.source;
  const fields = readFrontMatter(text, file, warn)?.fields ?? literal;
  fields.value("extra");
  return fields;
}

/** Zola takes a date with a digit or a space that TOML would refuse, such as 2021-4-30, for an instant in UTC. */
function respelled(date: WrittenDate | undefined, written: Value | undefined): WrittenDate | undefined {
  if (!date || !YAML_ONLY_DATE.test(String(written))) return date;
  const [day, clock = "00:00:00"] = date.text.split("T");
  return { ...date, text: `${day}T${clock.replace(/^([\d:.]+)(?:\+00:00)?$/, "$1Z")}` };
}

function dateIn(name: string, fields: Fields): WrittenDate | undefined {
  try {
    return dateInName(name);
  } catch {
    const written = datedName(name)?.date;
    fields.warn("date", `The file's name starts with ${written}, which is no real date, so the page has none`);
    return undefined;
  }
}

function readHidden(fields: Fields, { dialect }: Settings): boolean | undefined {
  if (dialect.templates.extendedFields) return fields.flag("hidden");
  if (fields.value("hidden") === true) {
    const remedy = 'If the site is for Zola 0.23, set zola_version = "0.23" under [lazuli]';
    fields.warn("hidden", "`hidden` has no effect, as the site is read as Zola 0.22 reads it", remedy);
  }
  return undefined;
}

function notEmpty(fields: Fields, key: string): string | undefined {
  const text = fields.text(key);
  if (text === "") fields.fail(key, `\`${key}\` is empty`, "Give it a value, or remove it");
  return text;
}

/** Zola 0.23 gives a page's taxonomies in the order of their names. */
function readTerms(fields: Fields, { dialect }: Settings): Page["taxonomies"] {
  const names = dialect === ZOLA ? fields.keys() : fields.keys().sort();
  return names.map((name) => {
    const terms = fields.texts(name) ?? [];
    if (terms.some((term) => term.trim() === ""))
      fields.fail(name, `${fields.name(name)} holds an empty term`, "Remove it");
    return [name, terms];
  });
}

/** Zola passes over a page's stray keys in silence. Those that look like mistakes get a warning. */
function warnOfSlips(fields: Fields, settings: Settings): void {
  for (const { key, meant } of fields.unread()) {
    const cause = `\`${key}\` is not a key of a page, and has no effect`;
    if (settings.taxonomies.some(({ name }) => name === key)) fields.warn(key, cause, "Move it under `[taxonomies]`");
    else if (meant && !fields.has(meant)) fields.warn(key, cause, `Did you mean \`${meant}\`?`);
  }
}
