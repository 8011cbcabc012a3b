import type { Problem } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { aliasKey, folderOf, languagePrefix, routeKey, sectionId } from "../../model/document-paths.ts";
import type { Page, Section } from "../../model/site.ts";
import { closest } from "../fields/suggestion.ts";
import type { SourceTree } from "../files/tree.ts";
import { type Content, extensionOf, isColocated, type PageSource, type SectionSource } from "./content.ts";
import { placeOfKey, type SectionHeader } from "./front-matter.ts";
import type { Templates } from "./templates.ts";

interface Context {
  tree: SourceTree;
  settings: Settings;
  templates: Templates;
  content: Content;
  problems: Problem[];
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
    const { lang } = source.header;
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
}

function inheritanceIn(context: Context, folder: string, lang: string): Inheritance {
  const { settings, content } = context;
  const sectionIn = (above: string): SectionSource | undefined =>
    content.sections.get(sectionId(above, lang, settings));
  const parent = parentIn(context, folder, lang);
  let above = folder;
  while (above !== "" && sectionIn(above)?.header.pageTemplate === undefined) above = folderOf(above);
  return {
    parent,
    anchorLinks: sectionIn(folder)?.header.anchorLinks ?? settings.markdown.anchorLinks,
    lender: parent === null ? undefined : sectionIn(above),
  };
}

function parentIn({ settings, content }: Context, folder: string, lang: string): string | null {
  const id = sectionId(folder, lang, settings);
  return folder === "" || content.sections.has(id) ? id : null;
}

function pageOf(
  context: Context,
  { id, file, header }: PageSource,
  { parent, anchorLinks, lender }: Inheritance,
): Page {
  const { lang, render = true } = header;
  const extension = id.endsWith(".md") ? ".md" : extensionOf(id);
  const suffix = lang === context.settings.defaultLanguage ? extension : `.${lang}${extension}`;
  const { offset, line } = header;
  const inherited = header.template === undefined ? lender?.header.pageTemplate : undefined;
  const template = context.templates.resolve(header.template ?? inherited ?? "page.html");
  if (template === undefined && render) {
    if (lender && inherited !== undefined) missingTemplate(context, lender.file, "page_template", inherited);
    else missingTemplate(context, file, "template", header.template ?? "page.html");
  }
  return {
    kind: "page",
    id,
    file,
    digest: header.digest,
    lang,
    canonical: id.slice(0, -suffix.length),
    parent,
    path: header.path,
    render,
    template: template ?? null,
    title: header.title,
    description: header.description,
    draft: header.draft ?? false,
    weight: header.weight,
    aliases: header.aliases?.map(aliasKey) ?? [],
    inSearchIndex: header.inSearchIndex ?? true,
    extra: header.extra,
    assets: [],
    anchorLinks,
    body:
      extension === ".md"
        ? { kind: "markdown", offset, line }
        : { kind: "preprocessed", offset, line, preprocessor: extension },
    slug: header.slug,
    date: header.date,
    updated: header.updated,
    time: header.time,
    updatedTime: header.updatedTime,
    publishAt: header.publishAt,
    authors: header.authors ?? [],
    taxonomies: header.taxonomies ?? [],
    colocatedPath: isColocated(id) ? folderOf(id) : undefined,
    listed: true,
  };
}

function sectionOf(context: Context, id: string, lang: string, source?: SectionSource): Section {
  const { settings } = context;
  const header: Partial<SectionHeader> = source?.header ?? {};
  const { render = true, redirectTo } = header;
  const folder = folderOf(id);
  const wanted = header.template ?? (folder === "" ? "index.html" : "section.html");
  const template = context.templates.resolve(wanted);
  if (source && template === undefined && render && redirectTo === undefined) {
    missingTemplate(context, source.file, "template", wanted);
  }
  return {
    kind: "section",
    id,
    file: source?.file ?? null,
    digest: header.digest ?? "",
    lang,
    canonical: `${folder}_index`,
    parent: folder === "" ? null : parentIn(context, folderOf(folder), lang),
    path: routeKey(`${languagePrefix(lang, settings)}/${folder}`),
    render,
    template: template ?? null,
    title: header.title,
    description: header.description,
    draft: header.draft ?? false,
    weight: header.weight,
    aliases: header.aliases?.map(aliasKey) ?? [],
    redirectTo,
    inSearchIndex: header.inSearchIndex ?? true,
    extra: header.extra,
    assets: [],
    anchorLinks: header.anchorLinks ?? settings.markdown.anchorLinks,
    body: source ? { kind: "markdown", offset: source.header.offset, line: source.header.line } : { kind: "empty" },
    sortBy: header.sortBy ?? "none",
    transparent: header.transparent ?? false,
    feeds: header.feeds ?? false,
    paginateBy: header.paginateBy || null,
    paginatePath: header.paginatePath ?? "page",
    paginateReversed: header.paginateReversed ?? false,
  };
}

function checkTaxonomies({ tree, settings, problems }: Context, { file, header }: PageSource): void {
  for (const [name] of header.taxonomies ?? []) {
    if (settings.taxonomies.some((taxonomy) => taxonomy.name === name && taxonomy.lang === header.lang)) continue;
    const table = header.lang === settings.defaultLanguage ? "the config" : `[languages.${header.lang}]`;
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
