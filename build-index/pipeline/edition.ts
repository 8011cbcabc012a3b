import { type Problem, problemsOf, SiteError } from "../../worker/problem.ts";
import type { FileRef } from "../../worker/release/bundle.ts";
import type { Manifest, TableNode } from "../../worker/release/manifest.ts";
import { ReleaseReader } from "../../worker/release/reader.ts";
import { contentType } from "../../worker/site/content-type.ts";
import type { DocumentRecord, PageRecord, Route } from "../../worker/site/records.ts";
import type { Template } from "../../worker/templates/engine.ts";
import { parseTemplate } from "../../worker/templates/engines.ts";
import { pack } from "../../worker/templates/packed.ts";
import { outline } from "../model/outline.ts";
import { chunkIds, readText, storeFile, storeText } from "../release/files.ts";
import { writeList } from "../release/list.ts";
import { writeTable } from "../release/table.ts";
import { searchFiles } from "../search/index.ts";
import type { Document } from "../sources/site.ts";
import { checkStage, type RouteEntry } from "./check-stage.ts";
import { type CompileState, compileStage, type DocumentEntry } from "./compile-stage.ts";
import { backlinksOf, brokenAnchors } from "./cross-links.ts";
import { FactBook } from "./fact-book.ts";
import type { Ledger } from "./ledger.ts";
import type { Run } from "./run.ts";
import { signatureOf } from "./signature.ts";

/** The site as it stands at one time, and all that the next edition or build can reuse of it. */
export interface Edition {
  tables: Manifest["tables"];
  compile: CompileState;
  check: Ledger<RouteEntry>;
  templatesSignature: string;
  search: { signature: string; files: Map<string, FileRef> };
  counts: { routes: number; compiled: number; checked: number };
}

/** Writes the tables for the given documents. `stylesheets` are generated files, by route key. */
export async function writeEdition(
  run: Run,
  documents: readonly Document[],
  stylesheets: ReadonlyMap<string, FileRef>,
  earlier?: Edition,
): Promise<Edition> {
  const { site, folder } = run;
  const templatesSignature = signatureOf(site.templates);
  const templates = templatesSignature === earlier?.templatesSignature ? earlier.tables.templates : writeTemplates(run);
  const { links, terms, lists, routes, pages, sections } = outline(site, documents, run.warn);
  const data = new Map([...site.data(documents)].map(([name, value]) => [name, pack(value)]));
  const early = {
    settings: writeTable(folder, "settings", new Map([["", site.settings]])),
    templates,
    data: writeTable(folder, "data", data),
    links: writeTable(folder, "links", links),
    terms: writeTable(folder, "terms", terms),
  };

  const compilation = await compileStage(run, documents, early, factBook(run, stylesheets), earlier);
  const texts = compilation.state.ledger.entries;
  reviewTexts(run, documents, texts);
  completeRecords(pages, sections, texts);
  const content = {
    ...early,
    bodies: compilation.bodies,
    pages: writeTable(folder, "pages", pages),
    sections: writeTable(folder, "sections", sections),
  };

  const search = await writeSearch(run, documents, content, earlier);
  const generated = new Map([...stylesheets, ...search.files]);
  addFileRoutes(run, routes, generated, texts);
  const heads = new Map([...lists].map(([key, items]) => [key, writeList(folder, items)]));
  const renderable = {
    ...content,
    rules: writeTable(folder, "rules", new Map([["", site.rules]])),
    lists: writeTable(folder, "lists", heads, chunkIds),
    routes: writeTable(folder, "routes", routes, (route) => (route.kind === "file" ? chunkIds(route.file) : undefined)),
  };

  const check = await checkStage(run, routes, renderable, factBook(run, generated), earlier);
  const facts = new Map([...compilation.declared, ...check.facts]);
  const answers = new Map([...facts].map(([key, { answer }]) => [key, answer]));
  return {
    tables: {
      ...renderable,
      facts: writeTable(folder, "facts", answers, (_, key) => facts.get(key)?.refs),
      stored: writeTable(folder, "stored", check.stored, ({ file }) => chunkIds(file)),
    },
    compile: compilation.state,
    check: check.ledger,
    templatesSignature,
    search,
    counts: { routes: routes.size, compiled: compilation.compiled, checked: check.checked },
  };
}

function writeTemplates({ site, folder }: Run): TableNode {
  const templates = new Map<string, Template>();
  const problems: Problem[] = [];
  for (const source of site.templates) {
    try {
      templates.set(source.name, parseTemplate(source));
    } catch (error) {
      problems.push(...problemsOf(error, { file: source.file }));
    }
  }
  if (problems.length > 0) throw new SiteError(problems);
  return writeTable(folder, "templates", templates);
}

function factBook({ site, tree, folder, stage, once, warn }: Run, generated: ReadonlyMap<string, FileRef>): FactBook {
  return new FactBook({
    site,
    tree,
    cache: stage.cache,
    once,
    warn,
    store: (file) => storeFile(folder, tree, file),
    generated(path) {
      const file = generated.get(path);
      return file && readText(folder, file);
    },
  });
}

function reviewTexts(run: Run, documents: readonly Document[], texts: ReadonlyMap<string, DocumentEntry>): void {
  for (const { warnings } of texts.values()) for (const warning of warnings) run.warn(warning);
  const broken = brokenAnchors(documents, texts);
  if (broken.length > 0 && run.site.settings.brokenAnchors === "error") throw new SiteError(broken);
  for (const problem of broken) run.warn(problem);
}

/** Fills in what is known only once the text is compiled. */
function completeRecords(
  pages: ReadonlyMap<string, PageRecord>,
  sections: ReadonlyMap<string, DocumentRecord>,
  texts: ReadonlyMap<string, DocumentEntry>,
): void {
  const backlinks = backlinksOf(texts);
  for (const [id, { words, summary }] of texts) {
    const page = pages.get(id);
    const record = page ?? sections.get(id);
    if (!record) continue;
    record.words = words;
    record.backlinks = backlinks.get(id);
    if (page) page.summary = summary;
  }
}

async function writeSearch(
  { site, folder, source }: Run,
  documents: readonly Document[],
  tables: Partial<Manifest["tables"]>,
  earlier?: Edition,
): Promise<Edition["search"]> {
  if (!site.settings.languages.some(({ search }) => search)) return { signature: "", files: new Map() };
  const signature = signatureOf([tables.settings, tables.bodies, documents]);
  if (signature === earlier?.search.signature) return earlier.search;
  const files = await searchFiles(site, documents, (id) => {
    const body = new ReleaseReader(tables, source).get("bodies", id);
    return body && "html" in body ? body.html : "";
  });
  return { signature, files: new Map(files.map(({ path, text }) => [path, storeText(folder, text)])) };
}

/** A site's own file replaces a generated one. */
function addFileRoutes(
  { site, tree, folder }: Run,
  routes: Map<string, Route>,
  generated: ReadonlyMap<string, FileRef>,
  published: ReadonlyMap<string, unknown>,
): void {
  const add = (path: string, file: FileRef): unknown =>
    routes.set(path, { kind: "file", type: contentType(path), file });
  for (const [path, file] of generated) add(path, file);

  const problems: Problem[] = [];
  for (const { path, file, owner } of site.files) {
    if (owner !== undefined && !published.has(owner)) continue;
    const taken = routes.get(path);
    const clashes = taken !== undefined && taken.kind !== "file";
    if (clashes && site.fileOverRoute === "route") continue;
    if (clashes && site.fileOverRoute === "error" && (taken.kind === "page" || taken.kind === "redirect")) {
      const other = taken.kind === "page" ? site.contentFolder + taken.id : "an alias";
      problems.push({ file, cause: `This file and ${other} both have the URL ${path}`, remedy: "Rename one of them" });
    }
    add(path, storeFile(folder, tree, file));
  }
  if (problems.length > 0) throw new SiteError(problems);
}
