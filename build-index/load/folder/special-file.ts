import { ADMIN_PATH } from "../../../worker/core/http/admin-api.ts";
import type { EngineName, TemplateSource } from "../../../worker/core/templates/engine.ts";
import { type Packed, pack } from "../../../worker/core/templates/packed.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { slugify } from "../../../worker/core/text/slug.ts";
import { routeKey } from "../../model/document-paths.ts";
import type { BodySource } from "../../model/site.ts";
import { Fields } from "../fields/fields.ts";
import { isListing, isMarkdown, lastSegment, splitName } from "../files/names.ts";
import { readSource, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { readAnyHiding } from "../front-matter/hiding.ts";
import { type ListingSettings, readListing } from "../front-matter/listing.ts";
import { hasForeignFrontMatter, warnOfMisplacedFrontMatter } from "../front-matter/misplaced.ts";
import { opensWithFrontMatter } from "../front-matter/parse.ts";
import type { PageDates, SharedFrontMatter } from "../front-matter/shared.ts";
import { readPageDates, readSharedFrontMatter } from "../front-matter/shared.ts";
import { warnOfLostValues, warnOfUnfencedKeys } from "../front-matter/slips.ts";
import { lineOfEex, warnOfEex } from "../raw-templates.ts";
import { setAsideForeignKeys } from "./foreign-keys.ts";
import { type FileFrontMatter, type LayoutName, layoutAt, layoutOf, readFileFrontMatter } from "./front-matter.ts";
import { type TitleHeading, titleHeadingOf } from "./presentation/heading.ts";
import { type MenuKeys, readMenuKeys } from "./presentation/menu-keys.ts";
import { templateSource } from "./template-file.ts";

/** All of the config that bears on reading one file. */
export interface ReadingRules {
  engine: EngineName;
  /** The extensions that have a preprocessor. */
  preprocessed: string[];
  /** The front matter keys that group pages. */
  collections: string[];
  /** Whether the file is a template whatever its name and front matter. */
  templated?: boolean;
  /** Whether front matter is the site's own data, which templates get as it is written, whatever our keys would need. */
  verbatim?: boolean;
  /** Whether the built-in theme presents the site, and so needs its headings and positions. */
  themed?: boolean;
  /** Whether it was written for a generator whose templates are not run. */
  foreign?: boolean;
}

/** What a special file says about itself. Plain JSON, so that it is read once until it changes. */
export interface SpecialFile extends SharedFrontMatter, PageDates {
  file: string;
  /** Its path from the content folder, if it is to stand elsewhere than its file does. */
  id?: string;
  digest: string;
  body: BodySource;
  /** Its body, if that is a template. */
  template?: TemplateSource;
  front: [string, Packed][];
  layout?: LayoutName;
  permalink?: string;
  /** Zola's `path`, which is a folder whatever dots it holds. */
  path?: string;
  slug?: string;
  /** Dragon's `@spec.output: folder/index`. */
  asFolder: boolean;
  redirectTo?: { text: string; line: number };
  authors: string[];
  taxonomies: [name: string, values: string[]][];
  listing?: FolderSettings;
  formerPaths?: string[];
  heading?: TitleHeading;
  menu?: MenuKeys;
}

/** The settings in an `_index.md`. */
export interface FolderSettings extends ListingSettings {
  pageLayout?: LayoutName;
}

/** Text that is looked into for front matter that is not at its very start, or cannot be read. */
const MAY_BE_A_PAGE = /^\.(?:html?|njk|liquid)$/;

/** Null if the file is plain. */
export function readSpecialFile(tree: SourceTree, file: string, rules: ReadingRules, warn: Warn): SpecialFile | null {
  const { extension, engine, folder } = splitName(file);
  const isText = isMarkdown(extension) || rules.preprocessed.includes(extension);
  const isDeclared = isText || engine !== undefined || rules.templated;
  if (rules.foreign && !isDeclared && !/^\.html?$/.test(extension)) return null;
  if (!isDeclared && !opensWithFrontMatter(tree, file)) {
    const start = MAY_BE_A_PAGE.test(extension)
      ? tree.read(file).toString("utf8", 0, 4096).replaceAll("\r\n", "\n")
      : "";
    if (hasForeignFrontMatter(start, file, warn)) return withheld(file);
    warnOfMisplacedFrontMatter(start.replace(/^\ufeff/, ""), file, warn);
    return null;
  }
  const { text, digest } = readSource(tree, file, warn);
  if (hasForeignFrontMatter(text, file, warn)) return withheld(file);
  const isYaml = extension === ".yml" || extension === ".yaml";
  if (isYaml && !engine && !/^\s*(\+\+\+|--- *dragon)/.test(text)) return null;
  const frontMatter = readFileFrontMatter(text, file, warn);
  if (!isDeclared && !frontMatter.present) return null;
  if (!frontMatter.present) warnOfMisplacedFrontMatter(text, file, warn);
  if (!frontMatter.present && isText) warnOfUnfencedKeys(text, file, warn);

  const { fields } = frontMatter;
  warnOfLostValues(fields);
  if (rules.foreign) setAsideForeignKeys(fields);
  const checked = rules.verbatim ? new Fields(fields.data, fields.source) : fields;
  const body = bodyOf(file, frontMatter, rules);
  const isPresented = rules.themed && body.kind === "markdown";
  const eexLine = body.kind === "markdown" ? lineOfEex(text) : undefined;
  if (eexLine !== undefined) warnOfEex(file, eexLine, warn);
  const shared = readSharedFrontMatter(fields);
  const dates = readPageDates(fields);
  const joinedTags = rules.themed ? splitTags(fields) : undefined;
  const redirect = fields.text("redirect_to");
  const special: Omit<SpecialFile, "front"> = {
    file,
    digest,
    body,
    template: body.kind === "template" ? templateSource(file, text, frontMatter, rules.engine) : undefined,
    layout: layoutOf(fields),
    ...shared,
    ...readAnyHiding(checked),
    date: dates.date,
    updated: dates.updated ?? fields.date("date_modified"),
    permalink: addressAt(checked, "permalink"),
    path: addressAt(fields, "path"),
    slug: addressAt(fields, "slug"),
    asFolder: fields.table("@spec").text("output") === "folder/index",
    aliases: [...(shared.aliases ?? []), ...(fields.texts("redirect_from") ?? [])],
    redirectTo: redirect ? { text: redirect, line: fields.where("redirect_to").line ?? 1 } : undefined,
    authors: namesAt(fields, "authors") ?? namesAt(fields, "author") ?? [],
    taxonomies: taxonomiesOf(fields, rules.collections),
    listing: isListing(file.slice(folder.length)) ? listingOf(fields) : undefined,
    formerPaths: joinedTags ? [routeKey(`tags/${slugify(joinedTags)}`)] : undefined,
    heading: isPresented ? titleHeadingOf(text.slice(frontMatter.offset)) : undefined,
    menu: isPresented ? readMenuKeys(fields.data) : undefined,
  };
  const front = rules.verbatim ? frontMatter.written : frontOf(frontMatter, special);
  checked.check();
  return { ...special, front: Array.from(front, ([key, value]) => [key, pack(value)]) };
}

function withheld(file: string): SpecialFile {
  const listing = isListing(lastSegment(file)) ? {} : undefined;
  const empty = { digest: "", front: [], asFolder: false, authors: [], taxonomies: [] };
  return { ...empty, file, withheld: true, body: { kind: "empty" }, listing };
}

function bodyOf(file: string, { engine, dragon, offset, line }: FileFrontMatter, rules: ReadingRules): BodySource {
  const { extension } = splitName(file);
  if (rules.preprocessed.includes(extension)) return { kind: "preprocessed", offset, line, preprocessor: extension };
  // Another generator's HTML page is text too, in which Markdown leaves the tags alone.
  if (rules.foreign && !engine && !rules.templated) return { kind: "markdown", offset, line };
  const markdown = isMarkdown(extension);
  return markdown && !engine && !dragon && !rules.templated
    ? { kind: "markdown", offset, line }
    : { kind: "template", template: file, markdown };
}

/** As written, but with one spelling for the keys whose spelling was forgiven, so that templates can rely on them. */
function frontOf({ written, fields }: FileFrontMatter, special: Omit<SpecialFile, "front">): Map<string, Value> {
  const front = new Map(written);
  if (special.date) front.set("date", special.date.text);
  if (special.updated) front.set("date_modified", special.updated.text);
  if (written.has("draft")) front.set("draft", special.draft ?? false);
  if (written.has("tags")) front.set("tags", fields.texts("tags") ?? []);
  return front;
}

function addressAt(fields: Fields, key: string): string | undefined {
  const address = fields.text(key)?.trim();
  if (address && (fields.value(key) === false || /^[a-z]+:\/\/|\{[{%]|\p{Cc}/iu.test(address))) {
    fields.fail(
      key,
      `\`${key}\` must be a path in the site, not ${JSON.stringify(address)}`,
      "Write it as /blog/hello/. For no page at all, use `render: false`",
    );
  }
  if (key !== "slug" && address && routeKey(address).startsWith(ADMIN_PATH)) {
    fields.fail(key, `${ADMIN_PATH} is kept for the admin routes`, "Give the page another URL");
  }
  return address || undefined;
}

/** A site may keep whole records under `author`, which are then its own business. */
function namesAt(fields: Fields, key: string): string[] | undefined {
  const names = [fields.value(key) ?? null].flat();
  return names.every((name) => typeof name === "string") ? names : undefined;
}

/** Reads `tags: one, two` as two tags unless it is in quotes. Gives the one tag that YAML takes it for. */
function splitTags({ data, source }: Fields): string | undefined {
  const tags = data.get("tags");
  if (typeof tags !== "string" || !/^tags: *[^\s"'].*,/im.test(source.text)) return undefined;
  data.set(
    "tags",
    tags.split(",").map((tag) => tag.trim()),
  );
  return tags;
}

function taxonomiesOf(fields: Fields, collections: readonly string[]): SpecialFile["taxonomies"] {
  const table = fields.table("taxonomies");
  return [...new Set([...collections, ...table.keys()])].flatMap((name): SpecialFile["taxonomies"] => {
    const lists = [fields.texts(name), name === "tags" ? fields.texts("tag") : undefined, table.texts(name)];
    const values = lists
      .flatMap((list) => list ?? [])
      .map((value) => value.trim())
      .filter((value) => value !== "");
    return values.length > 0 ? [[name, [...new Set(values)]]] : [];
  });
}

function listingOf(fields: Fields): FolderSettings {
  return { ...readListing(fields), pageLayout: layoutAt(fields, "page_layout") ?? layoutAt(fields, "page_template") };
}
