import { type Problem, problemsOf, SiteError } from "../../worker/core/problem.ts";
import type { FileRef } from "../../worker/core/release/bundle.ts";
import type { Manifest, TableNode } from "../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../worker/core/release/reader.ts";
import type { Template } from "../../worker/core/templates/engine.ts";
import { parseTemplate } from "../../worker/core/templates/engines.ts";
import { pack } from "../../worker/core/templates/packed.ts";
import { searchFiles } from "../compile/search/index.ts";
import type { Document } from "../model/site.ts";
import { chunkIds, readText, storeFile, storeText } from "../release/files.ts";
import { writeTable } from "../release/table.ts";
import { FactBook } from "../resolvers/resource-cache.ts";
import type { SavedLedger } from "./incremental/dependency-cache.ts";
import { type SavedStructure, Structure } from "./incremental/lazy-graph.ts";
import { signatureOf } from "./incremental/signature.ts";
import type { Run } from "./run.ts";
import { type CompileState, compileStage } from "./stages/compile.ts";
import { brokenAnchors } from "./stages/cross-links.ts";
import { type RecordTables, writeRecords } from "./stages/records.ts";
import { checkStage, type RouteNote } from "./stages/render.ts";
import { type RouteTables, writeRoutes } from "./stages/routes.ts";

/** The site as it stands at one time, and all that the next edition or build can reuse of it. */
export interface Edition {
  tables: Manifest["tables"];
  templatesSignature: string;
  structure: SavedStructure;
  compile: CompileState;
  records: RecordTables;
  search: { signature: string; files: Map<string, FileRef> };
  routes: RouteTables;
  check: SavedLedger<RouteNote>;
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
  const structure = new Structure(site, documents, earlier?.structure);
  const kept = structure.same ? earlier?.tables : undefined;
  const templatesSignature = signatureOf(site.templates);
  const data = new Map([...site.data(documents)].map(([name, value]) => [name, pack(value)]));
  const early = {
    settings: writeTable(folder, "settings", new Map([["", site.settings]])),
    templates:
      templatesSignature === earlier?.templatesSignature ? earlier.tables.templates : writeTemplates(run, structure),
    data: writeTable(folder, "data", data),
    links: kept?.links ?? writeTable(folder, "links", structure.outline.links),
    terms: kept?.terms ?? writeTable(folder, "terms", structure.outline.terms),
  };

  const book = factBook(run, stylesheets);
  const compilation = await compileStage(run, { documents, sameOutline: structure.same, tables: early, book, earlier });
  const { state: compile } = compilation;
  review(run, documents, structure, compile);
  const records = writeRecords(run, structure, compilation, earlier);
  const content = { ...early, bodies: compile.bodies.root, pages: records.pages.root, sections: records.sections.root };

  const search = await writeSearch(run, documents, structure, content, earlier);
  const generated = new Map([...stylesheets, ...search.files]);
  const routes = writeRoutes(run, structure, generated, (id) => compile.sources.has(id), earlier?.routes);
  const tables = { ...content, rules: writeTable(folder, "rules", new Map([["", site.rules]])), ...routes.tables };

  const sizes = { pages: records.pages.leaves.length, bodies: compile.bodies.leaves.length };
  const check = await checkStage(run, { tables, sizes, book: factBook(run, generated), earlier });
  const facts = new Map([...compilation.declared, ...check.facts]);
  const answers = new Map([...facts].map(([key, { answer }]) => [key, answer]));
  return {
    tables: {
      ...tables,
      facts: writeTable(folder, "facts", answers, (_, key) => facts.get(key)?.refs),
      stored: writeTable(folder, "stored", check.stored, ({ file }) => chunkIds(file)),
    },
    templatesSignature,
    structure: { signature: structure.signature, warnings: structure.warnings },
    compile,
    records,
    search,
    routes,
    check: check.ledger,
    counts: { routes: routes.count, compiled: compilation.abstracts.size, checked: check.checked },
  };
}

function writeTemplates({ site, folder }: Run, structure: Structure): TableNode {
  const templates = new Map<string, Template>();
  const problems: Problem[] = [];
  for (const source of site.templates) {
    try {
      templates.set(source.name, parseTemplate(source));
    } catch (error) {
      problems.push(...problemsOf(error, { file: source.file }));
    }
  }
  if (problems.length > 0) throw new SiteError([...problems, ...structure.problems()]);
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

/** Repeats the warnings of work that was not done again, too. */
function review(run: Run, documents: readonly Document[], structure: Structure, compile: CompileState): void {
  const broken = brokenAnchors(documents, compile);
  if (broken.length > 0 && run.site.settings.brokenAnchors === "error") throw new SiteError(broken);
  const ofTexts = [...compile.ledger.notes.values()].flatMap(({ warnings }) => warnings);
  for (const warning of [...structure.warnings, ...ofTexts, ...broken]) run.warn(warning);
}

async function writeSearch(
  { site, folder, source }: Run,
  documents: readonly Document[],
  structure: Structure,
  tables: Partial<Manifest["tables"]>,
  earlier?: Edition,
): Promise<Edition["search"]> {
  if (!site.settings.languages.some(({ search }) => search)) return { signature: "", files: new Map() };
  const signature = signatureOf([structure.signature, tables.bodies]);
  if (signature === earlier?.search.signature) return earlier.search;
  const files = await searchFiles(site, documents, (id) => {
    const body = new ReleaseReader(tables, source).get("bodies", id);
    return body && "html" in body ? body.html : "";
  });
  return { signature, files: new Map(files.map(({ path, text }) => [path, storeText(folder, text)])) };
}
