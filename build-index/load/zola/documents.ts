import type { Problem } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { folderOf, languagePrefix, routeKey, sectionId } from "../../model/document-paths.ts";
import type { BodySource, Page, Section, SharedFields } from "../../model/site.ts";
import { closest } from "../fields/suggestion.ts";
import type { SourceTree } from "../files/tree.ts";
import { dateFields, type SharedFrontMatter, sharedFields } from "../front-matter/shared.ts";
import { type ContentFolder, extensionOf, isColocated, type PageSource, type SectionSource } from "./content.ts";
import { placeOfKey, type SectionFrontMatter } from "./front-matter.ts";
import type { Templates } from "./templates.ts";

interface Context {
  tree: SourceTree;
  settings: Settings;
  templates: Templates;
  content: ContentFolder;
  problems: Problem[];
  /** Whether a body is a template, in a dialect that has no shortcodes. */
  isTemplated(id: string): boolean;
}

/** Every language has a home section, written or not. */
export function sectionsOf(context: Context): Section[] {
  const { settings, content } = context;
  const implied = settings.languages.filter(({ code }) => !content.sections.has(sectionId("", code, settings)));
  return [
    ...implied.map(({ code }) => sectionOf(context, sectionId("", code, settings), code)),
    ...Array.from(content.sections, ([id, source]) => sectionOf(context, id, source.lang, source)),
  ];
}

export function pagesOf(context: Context): Page[] {
  // Pages come folder by folder, so the last answer is nearly always the next one too.
  let last: { folder: string; lang: string; inheritance: Inheritance } | undefined;
  return context.content.pages.map((source) => {
    const folder = isColocated(source.id) ? folderOf(folderOf(source.id)) : folderOf(source.id);
    const { lang } = source.frontMatter;
    if (last?.folder !== folder || last.lang !== lang)
      last = { folder, lang, inheritance: inheritanceIn(context, folder, lang) };
    checkTaxonomies(context, source);
    return pageOf(context, source, last.inheritance);
  });
}

/** What the pages of one folder and language get from the sections above them. */
interface Inheritance extends Pick<Page, "parent" | "anchorLinks"> {
  /** The nearest section with a `page_template`. */
  lender: SectionSource | undefined;
  hidden: boolean;
}

function inheritanceIn(context: Context, folder: string, lang: string): Inheritance {
  const { settings, content } = context;
  const sectionIn = (above: string): SectionSource | undefined =>
    content.sections.get(sectionId(above, lang, settings));
  const parent = parentIn(context, folder, lang);
  let above = folder;
  while (above !== "" && sectionIn(above)?.frontMatter.pageTemplate === undefined) above = folderOf(above);
  return {
    parent,
    anchorLinks: sectionIn(folder)?.frontMatter.anchorLinks ?? settings.markdown.anchorLinks,
    lender: parent === null ? undefined : sectionIn(above),
    hidden: isHiddenIn(context, folder, lang),
  };
}

/** What the nearest section that sets `hidden` says, from this folder up. */
function isHiddenIn(context: Context, folder: string, lang: string): boolean {
  const own = context.content.sections.get(sectionId(folder, lang, context.settings))?.frontMatter.hidden;
  return own ?? (folder !== "" && isHiddenIn(context, folderOf(folder), lang));
}

/** The shared fields, with what follows from `hidden`. */
function fieldsOf(
  { settings }: Context,
  frontMatter: SharedFrontMatter,
  hidden: boolean,
): SharedFields & Pick<Page, "hidden" | "writtenAliases"> {
  const fields = sharedFields(frontMatter);
  return Object.assign(fields, {
    inSearchIndex: fields.inSearchIndex && !hidden,
    inSitemap: fields.inSitemap && !hidden,
    hidden: hidden || undefined,
    writtenAliases: settings.dialect.templates.extendedFields ? frontMatter.aliases : undefined,
  });
}

function markdownBody(context: Context, id: string, { offset, line }: { offset: number; line: number }): BodySource {
  const isTemplate = !context.settings.dialect.markdown.shortcodes && context.isTemplated(id);
  return { kind: "markdown", offset, line, isTemplate: isTemplate || undefined };
}

function parentIn({ settings, content }: Context, folder: string, lang: string): string | null {
  const id = sectionId(folder, lang, settings);
  return folder === "" || content.sections.has(id) ? id : null;
}

function pageOf(
  context: Context,
  { id, file, frontMatter }: PageSource,
  { parent, anchorLinks, lender, hidden: inHiddenSection }: Inheritance,
): Page {
  const { lang, render = true, hidden = inHiddenSection } = frontMatter;
  const extension = id.endsWith(".md") ? ".md" : extensionOf(id);
  const suffix = lang === context.settings.defaultLanguage ? extension : `.${lang}${extension}`;
  const { offset, line } = frontMatter;
  const inherited = frontMatter.template === undefined ? lender?.frontMatter.pageTemplate : undefined;
  const template = context.templates.resolve(frontMatter.template ?? inherited ?? "page.html");
  if (template === undefined && render) {
    if (lender && inherited !== undefined) missingTemplate(context, lender.file, "page_template", inherited);
    else missingTemplate(context, file, "template", frontMatter.template ?? "page.html");
  }
  return {
    kind: "page",
    id,
    file,
    digest: frontMatter.digest,
    lang,
    canonical: id.slice(0, -suffix.length),
    parent,
    path: frontMatter.path,
    template: template ?? null,
    ...fieldsOf(context, frontMatter, hidden),
    assets: [],
    anchorLinks,
    body:
      extension === ".md"
        ? markdownBody(context, id, frontMatter)
        : { kind: "preprocessed", offset, line, preprocessor: extension },
    slug: frontMatter.slug,
    ...dateFields(frontMatter),
    authors: frontMatter.authors ?? [],
    taxonomies: frontMatter.taxonomies ?? [],
    colocatedPath: isColocated(id) ? folderOf(id) : undefined,
    listed: !hidden,
    outOfFeeds: frontMatter.inFeeds === false || undefined,
  };
}

function sectionOf(context: Context, id: string, lang: string, source?: SectionSource): Section {
  const { settings } = context;
  const frontMatter: Partial<SectionFrontMatter> = source?.frontMatter ?? {};
  const { render = true, redirectTo } = frontMatter;
  const folder = folderOf(id);
  const wanted = frontMatter.template ?? (folder === "" ? "index.html" : "section.html");
  const template = context.templates.resolve(wanted);
  if (source && template === undefined && render && redirectTo === undefined) {
    missingTemplate(context, source.file, "template", wanted);
  }
  return {
    kind: "section",
    id,
    file: source?.file ?? null,
    digest: frontMatter.digest ?? "",
    lang,
    canonical: `${folder}_index`,
    parent: folder === "" ? null : parentIn(context, folderOf(folder), lang),
    path: routeKey(`${languagePrefix(lang, settings)}/${folder}`),
    template: template ?? null,
    ...fieldsOf(context, frontMatter, isHiddenIn(context, folder, lang)),
    redirectTo,
    redirectLine: frontMatter.redirectLine,
    assets: [],
    anchorLinks: frontMatter.anchorLinks ?? settings.markdown.anchorLinks,
    body: source ? markdownBody(context, id, source.frontMatter) : { kind: "empty" },
    sortBy: frontMatter.sortBy ?? "none",
    transparent: frontMatter.transparent ?? false,
    feeds: frontMatter.feeds ?? false,
    paginateBy: frontMatter.paginateBy || null,
    paginatePath: frontMatter.paginatePath ?? "page",
    paginateReversed: frontMatter.paginateReversed ?? false,
  };
}

function checkTaxonomies({ tree, settings, problems }: Context, { file, frontMatter }: PageSource): void {
  for (const [name] of frontMatter.taxonomies ?? []) {
    if (settings.taxonomies.some((taxonomy) => taxonomy.name === name && taxonomy.lang === frontMatter.lang)) continue;
    const table = frontMatter.lang === settings.defaultLanguage ? "the config" : `[languages.${frontMatter.lang}]`;
    problems.push({
      ...placeOfKey(tree, file, name),
      cause: `The taxonomy "${name}" is not declared`,
      remedy: `Add { name = "${name}" } to \`taxonomies\` in ${table}`,
    });
    return;
  }
}

function missingTemplate({ tree, templates, problems }: Context, file: string, key: string, name: string): void {
  const cause = `There is no template "${name}"`;
  if (key === "page_template" && problems.some((problem) => problem.file === file && problem.cause === cause)) return;
  const meant = closest(name, templates.names) ?? templates.resolve(`${name}.html`);
  const remedy = meant ? `Did you mean "${meant}"?` : `Add templates/${name}`;
  problems.push({ ...placeOfKey(tree, file, key), cause, remedy });
}
