import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import { COMMON_HINTS } from "../../../worker/core/release/common-hints.ts";
import {
  type Manifest,
  type PrerenderedRoute,
  STAND_IN_ORIGIN,
  type TableNode,
} from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { Resolution, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import { storeText } from "../../release/files.ts";
import { changedKeys, recordsOf } from "../../release/scan.ts";
import type { Table } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import type { CachedResource, ResourceCache } from "../../resolvers/resource-cache.ts";
import { DependencyCache, type SavedDependencies } from "../incremental/dependency-cache.ts";
import type { Weight } from "../incremental/reads.ts";
import { changedRecords, type Run } from "../run.ts";
import type { Tasks, TrialRender } from "../threads/tasks.ts";
import { commonKeysOf } from "./common-keys.ts";
import { needsPrerender, type TableSizes } from "./prerendering.ts";

/** Kept for a route that is prerendered, or may come to be as the site grows. */
export interface RouteNote {
  weight: Weight;
  prerendered?: { render: PrerenderedRoute; expires: number | null };
}

interface Input {
  tables: Partial<Manifest["tables"]> & { routes: TableNode };
  sizes: TableSizes;
  resources: ResourceCache;
  earlier?: { tables: Manifest["tables"]; render: SavedDependencies<RouteNote>; hints: Table };
}

interface RenderResult {
  dependencies: SavedDependencies<RouteNote>;
  resources: Map<string, CachedResource>;
  prerendered: Map<string, PrerenderedRoute>;
  hints: Table;
  checked: number;
}

/** Renders, and throws away, every route that a change can have affected. That also finds the resources they need. */
export async function renderStage(run: Run, { tables, sizes, resources, earlier }: Input): Promise<RenderResult> {
  const dependencies = new DependencyCache(resources, earlier?.render);
  const stage = { ...run.stage, tables };
  const resolve = async (request: ResourceRequest): Promise<Resolution> => (await resources.lookUp(request)).resolution;
  const paths = new Set(changedKeys(run.source, earlier?.tables.routes, tables.routes));

  const hintsWriter = new TableWriter(run, "hints", earlier?.hints.leaves);
  const common = await commonKeysOf(run, tables.routes, { stage, resolve });
  const commonHints = JSON.stringify({ records: common });
  const before = earlier && new ReleaseReader(earlier.tables, run.source).get("hints", COMMON_HINTS);
  if (commonHints !== JSON.stringify(before)) {
    hintsWriter.put(COMMON_HINTS, commonHints);
    // Every route's hints leave these out.
    if (earlier) for (const [path] of recordsOf(run.source, tables.routes)) paths.add(path);
  }

  for (const [path, { weight, prerendered }] of dependencies.notes) {
    const expired = (prerendered?.expires ?? Number.POSITIVE_INFINITY) <= run.stage.now;
    if (expired || needsPrerender(weight, sizes) !== (prerendered !== undefined)) paths.add(path);
  }
  for (const path of paths) dependencies.drop(path);
  for (const path of await dependencies.dropOutdated(changedRecords(run, earlier?.tables, tables))) paths.add(path);

  // Neighbours in sorted order read the same bundles.
  const reader = new ReleaseReader(tables, run.source);
  const inputs = [...paths].sort().flatMap((path): Tasks["render"]["input"] | [] => {
    const route = reader.get("routes", path);
    return route && route.kind !== "file" && route.kind !== "redirect" ? { path, route, sizes } : [];
  });

  const failures = new Failures();
  const unhinted = new Set(earlier ? paths : []);
  await run.pool.run({
    kind: "render",
    stage: { ...stage, common },
    inputs,
    resolve,
    progress: (done) => run.progress("Checking", done, inputs.length),
    failed: ({ path }, problems) => failures.add(path, problems),
    done({ path }, { reads, hints, large }) {
      dependencies.add(path, reads, large && noteOf(run, large));
      if (hints === undefined) return;
      hintsWriter.put(path, hints);
      unhinted.delete(path);
    },
  });
  failures.raise();

  const prerendered = new Map<string, PrerenderedRoute>();
  for (const [path, note] of dependencies.notes) if (note.prerendered) prerendered.set(path, note.prerendered.render);
  const hints = hintsWriter.finish([...unhinted]);
  return { ...(await dependencies.close()), prerendered, hints, checked: inputs.length };
}

function noteOf({ folder }: Run, { weight, rendered }: NonNullable<TrialRender["large"]>): RouteNote {
  if (!rendered) return { weight };
  const { type, body, expires } = rendered;
  const needsOrigin = body.includes(new URL(STAND_IN_ORIGIN).host);
  return { weight, prerendered: { render: { type, file: storeText(folder, body), needsOrigin }, expires } };
}

/** One mistake in a layout fails every page. It is reported once, with the routes that it failed. */
class Failures {
  readonly #byPlace = new Map<string, { problem: Problem; paths: string[] }>();

  add(path: string, problems: readonly Problem[]): void {
    for (const problem of problems) {
      const place = JSON.stringify([problem.file, problem.line, problem.column, problem.cause]);
      const failure = this.#byPlace.get(place) ?? { problem, paths: [] };
      failure.paths.push(path);
      this.#byPlace.set(place, failure);
    }
  }

  raise(): void {
    if (this.#byPlace.size === 0) return;
    throw new SiteError(
      [...this.#byPlace.values()].map(({ problem, paths }) => {
        const others = paths.length > 1 ? ` and ${paths.length - 1} more` : "";
        return { ...problem, chain: [...(problem.chain ?? []), `while rendering ${paths.sort()[0]}${others}`] };
      }),
    );
  }
}
