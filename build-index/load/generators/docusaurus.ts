import { folderOf, routeKey } from "../../model/document-paths.ts";
import type { Chapter } from "../../model/site.ts";
import { isMarkdown, lastSegment, splitName } from "../files/names.ts";
import type { Book } from "../folder/presentation/presentation.ts";
import { readableName } from "../folder/presentation/site-name.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { datedName, dateInName } from "../front-matter/dates.ts";
import { type Data, frontData } from "./data.ts";
import type { Generator } from "./generator.ts";
import { alsoAt, fillPermalink, onlyPagesAndMedia } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { Script } from "./script-data.ts";

const SCRIPTS = ["js", "ts", "mjs", "cjs"];
const DOCS = "docs/";
const PAGES = "src/pages/";
/** It orders a file or folder, and is no part of its URL. */
const NUMBER_PREFIX = /(?<=^|\/)\d+\s*[-_.]+\s*(?=[^\d/])/g;

/** From the project's root, its docs, blog and Markdown pages are read. From docs/, the docs alone. */
export function docusaurus(project: ProjectFolder): Generator | undefined {
  const file = project.find(...SCRIPTS.map((each) => `docusaurus.config.${each}`));
  if (!file) return undefined;
  const config = new Script(project.text(file));
  const isWhole = project.named === "";
  const docs = isWhole ? DOCS : "";
  const base = config.first("docs").at("routeBasePath").text ?? "docs";
  const { entries, files } = surveyDocs(project, docs);
  const sidebars = new Script(project.text(project.find(...SCRIPTS.map((each) => `sidebars.${each}`)))).exported
    .entries;
  const chaptersOf = (items: Data): Chapter[] => readSidebar(items, docs, files);
  return {
    name: "a Docusaurus site",
    tool: "docusaurus",
    contentFolder: isWhole ? "" : DOCS,
    publicFolder: "static/",
    title: config.first("title").text,
    description: config.first("tagline").text,
    language: config.first("defaultLocale").text,
    isManual: true,
    entries,
    chapters: sidebars.flatMap(([name, items]) =>
      sidebars.length === 1
        ? chaptersOf(items)
        : [{ title: readableName(name.replace(/Sidebar$/, "")), children: chaptersOf(items) }],
    ),
    excluded: isWhole
      ? [...project.names].filter((name) => !["docs", "blog", "src"].includes(name)).map((name) => `/${name}`)
      : [],
    treat: (path) =>
      isWhole && path.startsWith("src/") && !path.startsWith(PAGES) ? "omitted" : onlyPagesAndMedia(path),
    adapt(written, path) {
      const page = frontData(written).at("unlisted").value === true ? { ...written, draft: true } : written;
      if (isWhole && path.startsWith(PAGES)) return { ...page, id: path.slice(PAGES.length) };
      if (isWhole && path.startsWith("blog/")) return post(page, path);
      const url = docUrl(page, path.slice(docs.length));
      const placed = { ...page, slug: undefined, permalink: routeKey(isWhole ? `${base}/${url}` : url) };
      return alsoAt(placed, routeKey(`${base}/${url}`));
    },
  };
}

function docUrl(page: SpecialFile, path: string): string {
  if (page.slug?.startsWith("/")) return page.slug;
  const { folder, stem } = splitName(path.replace(NUMBER_PREFIX, ""));
  const isIndex = /^(?:index|readme)$/i.test(stem) || stem === lastSegment(folder);
  return folder + (page.slug ?? (isIndex ? "" : (frontData(page).at("id").text ?? stem)));
}

function post(page: SpecialFile, path: string): SpecialFile {
  const { folder, stem } = splitName(path);
  const name = stem === "index" ? lastSegment(folder) : stem;
  const dated = { ...page, date: page.date ?? dateInName(name) };
  const rest = datedName(name)?.rest;
  if (page.slug) return { ...dated, permalink: routeKey(`blog/${page.slug}`) };
  return {
    ...dated,
    permalink: rest && fillPermalink("/blog/:year/:month/:day/:rest/", { ...page, date: dateInName(name) }, { rest }),
  };
}

/** The `_category_` files, and each doc's file by the id that sidebars know it by. */
function surveyDocs(project: ProjectFolder, docs: string): { entries: Book["entries"]; files: Map<string, string> } {
  const entries = new Map<string, { label?: string; position?: number }>();
  const files = new Map<string, string>();
  const visit = (folder: string): void => {
    for (const name of project.list(DOCS + folder)) {
      const path = folder + name;
      const { stem, extension } = splitName(path.replace(NUMBER_PREFIX, ""));
      if (stem === "_category_") {
        const category = project.optionalData(DOCS + path);
        entries.set(docs + folder, {
          label: category.at("label").text,
          position: Number(category.at("position").text) || undefined,
        });
      } else if (isMarkdown(extension)) {
        const id = /^---\n(?:(?!---).*\n)*?id: *["']?([^"'\n]+)/.exec(project.text(DOCS + path))?.[1]?.trim() ?? stem;
        files.set(folderOf(path).replace(NUMBER_PREFIX, "") + id, docs + path);
      } else if (!/^[._]|^node_modules$/.test(name)) visit(`${path}/`);
    }
  };
  visit("");
  return { entries, files };
}

/** A sidebar is a list of items, or a table of such lists by their labels. */
function readSidebar(items: Data, docs: string, files: ReadonlyMap<string, string>): Chapter[] {
  const groups = items.entries.map(([title, inner]) => ({ title, children: readSidebar(inner, docs, files) }));
  const listed = items.items.flatMap((item): Chapter[] => {
    if (item.text !== undefined) return [{ target: files.get(item.text) }];
    const [type, title] = [item.at("type").text, item.at("label").text];
    if (type === undefined) return readSidebar(item, docs, files);
    if (type === "autogenerated") return [{ target: routeKey(docs + (item.at("dirName").folder ?? "")), whole: true }];
    if (type === "link")
      return /^https?:/.test(item.at("href").text ?? "") ? [{ title, url: item.at("href").text }] : [];
    const id = item.at("id").text ?? item.at("link", "id").text;
    return [{ title, target: id && files.get(id), children: readSidebar(item.at("items"), docs, files) }];
  });
  return [...groups, ...listed];
}
