import { type Problem, problemsOf, SiteError } from "../../worker/core/problem.ts";
import type { FileRef } from "../../worker/core/release/bundle.ts";
import type { Manifest, TableNode } from "../../worker/core/release/manifest.ts";
import { helpersFor } from "../../worker/core/site/registry.ts";
import { storedSettings } from "../../worker/core/site/stored-settings.ts";
import type { Template } from "../../worker/core/templates/engine.ts";
import { parseTemplate } from "../../worker/core/templates/engines.ts";
import { pack } from "../../worker/core/templates/packed.ts";
import { link } from "../../worker/core/templates/tera2/link.ts";
import type { WrittenIndex } from "../compile/edge-search/index-writer.ts";
import { warningsOfUses } from "../compile/foreign/uses.ts";
import { assetFiles } from "../compile/page-assets.ts";
import { loadSiteCode } from "../load/code/bundle.ts";
import type { Document, PlainFile } from "../model/site.ts";
import { chunkIds, readStoredText, storeFile } from "../release/files.ts";
import { type Table, writeTable } from "../release/table.ts";
import { ResourceCache } from "../resolvers/resource-cache.ts";
import type { SavedDependencies } from "./incremental/dependency-cache.ts";
import { LazyGraph, type SavedGraph } from "./incremental/lazy-graph.ts";
import { signatureOf } from "./incremental/signature.ts";
import type { Run } from "./run.ts";
import { type CompileState, compileStage } from "./stages/compile.ts";
import { brokenAnchors } from "./stages/cross-links.ts";
import { storeFiles } from "./stages/files.ts";
import { type RecordTables, writeRecords } from "./stages/records.ts";
import { type RouteNote, renderStage } from "./stages/render.ts";
import { type WrittenRoutes, writeLists, writeRoutes } from "./stages/routes.ts";
import { searchStage } from "./stages/search.ts";
import type { Stylesheets } from "./stages/stylesheets.ts";
import type { ZolaSearch } from "./stages/zola-search.ts";

/** The site as it stands at one time, and all that the next snapshot or build can reuse of it. */
export interface Snapshot {
  tables: Manifest["tables"];
  templatesSignature: string;
  lazyGraph: SavedGraph;
  compile: CompileState;
  records: RecordTables;
  zolaSearch?: ZolaSearch;
  edgeSearch?: WrittenIndex;
  routes: WrittenRoutes;
  render: SavedDependencies<RouteNote>;
  hints: Table;
  counts: { routes: number; compiled: number; checked: number };
}

/** What is published from a time on. */
export interface Published {
  time: number;
  documents: readonly Document[];
  files: readonly PlainFile[];
  /** They may still be in the making. */
  stylesheets(): Promise<Stylesheets>;
}

const EMPTY_TABLE: TableNode = { height: 0, starts: [], children: [] };

/**
 * Any `earlier` snapshot gives the same result, and the closest takes the least work. The edge search index alone must
 * continue that of the `previous` snapshot in time.
 */
export async function writeSnapshot(
  run: Run,
  published: Published,
  earlier?: Snapshot,
  previous = earlier,
): Promise<Snapshot> {
  const { time, documents, files, stylesheets } = published;
  const { site, folder } = run;
  const lazyGraph = new LazyGraph(site, documents, earlier?.lazyGraph);
  const kept = lazyGraph.same ? earlier?.tables : undefined;
  // Templates and links are the same in every snapshot of a build.
  const templatesSignature = await run.once("templates", async () => signatureOf(site.templates));
  const data = new Map([...site.data(documents, time)].map(([name, value]) => [name, pack(value)]));
  const early = {
    settings: writeTable(folder, "settings", new Map([["", storedSettings(site.settings)]])),
    templates:
      templatesSignature === earlier?.templatesSignature
        ? earlier.tables.templates
        : await writeTemplates(run, lazyGraph),
    data: writeTable(folder, "data", data),
    links: await run.once("links", async () => kept?.links ?? writeTable(folder, "links", lazyGraph.graph.links)),
    terms: kept?.terms ?? writeTable(folder, "terms", lazyGraph.graph.terms),
  };

  const resources = resourceCache(run, published, stylesheets);
  const compilation = await compileStage(run, {
    documents,
    sameGraph: lazyGraph.same,
    tables: early,
    resources,
    earlier,
  });
  const { state: compile } = compilation;
  review(run, documents, lazyGraph, compile);
  const records = writeRecords(run, lazyGraph, compilation, earlier);
  const content = {
    ...early,
    bodies: compile.bodies.root,
    pages: records.pages.root,
    sections: records.sections.root,
    lists: kept?.lists ?? writeLists(run, lazyGraph),
  };

  const search = await searchStage(
    run,
    { time, documents, tables: content, resources, lazyGraph, compile },
    earlier,
    previous,
  );
  const plain = await storeFiles(run, files);
  const assets = await storeFiles(run, assetsOf(compile));
  const generated = new Map([...(await stylesheets()), ...assets, ...search.files]);
  // A site's own file replaces a generated one.
  const routes = writeRoutes(run, lazyGraph, new Map([...generated, ...plain]), earlier?.routes);
  const tables = { ...content, rules: writeTable(folder, "rules", new Map([["", site.rules]])), routes: routes.table };

  const sizes = { pages: records.pages.leaves.length, bodies: compile.bodies.leaves.length };
  const render = await renderStage(run, {
    tables,
    sizes,
    resources: resourceCache(run, published, async () => generated),
    earlier,
  });
  const needed = new Map([...compilation.declared, ...render.resources]);
  const resolutions = new Map([...needed].map(([key, { resolution }]) => [key, resolution]));
  return {
    tables: {
      ...tables,
      facts: writeTable(folder, "facts", resolutions, (_, key) => needed.get(key)?.refs),
      stored: writeTable(folder, "stored", render.prerendered, ({ file }) => chunkIds(file)),
      hints: render.hints.root,
      search: search.edge?.table ?? EMPTY_TABLE,
      searchTexts: search.edge?.texts.root ?? EMPTY_TABLE,
    },
    templatesSignature,
    lazyGraph: { signature: lazyGraph.signature, warnings: lazyGraph.warnings },
    compile,
    records,
    zolaSearch: search.zola,
    edgeSearch: search.edge,
    routes,
    render: render.dependencies,
    hints: render.hints,
    counts: { routes: routes.count, compiled: compilation.abstracts.size, checked: render.checked },
  };
}

async function writeTemplates({ site, folder, stage }: Run, lazyGraph: LazyGraph): Promise<TableNode> {
  const templates = new Map<string, Template>();
  const problems: Problem[] = [];
  for (const source of site.templates) {
    try {
      templates.set(source.name, parseTemplate(source));
    } catch (error) {
      problems.push(...problemsOf(error, { file: source.file }));
    }
  }
  // A template that could not be read may hold what the others need.
  if (problems.length === 0) {
    const helpers = helpersFor(await loadSiteCode(stage.codeModule));
    const byName = site.settings.dialect.templates.lookup === "by-name";
    problems.push(...link(templates, { helper: (name) => helpers.get(name), byName }));
  }
  if (problems.length > 0) throw new SiteError([...problems, ...lazyGraph.problems()]);
  return writeTable(folder, "templates", templates);
}

function resourceCache(
  { site, tree, folder, stage, once, warn }: Run,
  published: Published,
  generated: () => Promise<ReadonlyMap<string, FileRef>>,
): ResourceCache {
  return new ResourceCache({
    site,
    published,
    tree,
    cache: stage.cache,
    once,
    warn,
    store: (file) => storeFile(folder, tree, file),
    async generated(path) {
      const file = (await generated()).get(path);
      return file && readStoredText(folder, file);
    },
  });
}

/** The files that formulas and diagrams need, if any page has one. */
function assetsOf(compile: CompileState): PlainFile[] {
  return assetFiles([...compile.dependencies.notes.values()].flatMap((note) => note.features));
}

/** Repeats the warnings of work that was not done again, too. */
function review(run: Run, documents: readonly Document[], lazyGraph: LazyGraph, compile: CompileState): void {
  const broken = brokenAnchors(documents, compile);
  if (broken.length > 0 && run.site.settings.brokenAnchors === "error") throw new SiteError(broken);
  const notes = [...compile.dependencies.notes.values()];
  const ofTexts = [
    ...notes.flatMap(({ warnings }) => warnings),
    ...warningsOfUses(notes.flatMap(({ foreign }) => foreign)),
  ];
  for (const warning of [...lazyGraph.warnings, ...ofTexts, ...broken]) run.warn(warning);
}
