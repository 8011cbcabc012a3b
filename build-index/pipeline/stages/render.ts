import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import {
  type Manifest,
  STAND_IN_ORIGIN,
  type StoredRender,
  type TableNode,
} from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { storeText } from "../../release/files.ts";
import { changedKeys } from "../../release/scan.ts";
import type { FactBook, FactEntry } from "../../resolvers/resource-cache.ts";
import { Ledger, type SavedLedger } from "../incremental/dependency-cache.ts";
import type { Weight } from "../incremental/reads.ts";
import { changedRecords, type Run } from "../run.ts";
import type { CheckedRoute, Tasks } from "../threads/tasks.ts";
import { isTooHeavy, type TableSizes } from "./prerendering.ts";

/** Kept for a route that is stored rendered, or may come to be as the site grows. */
export interface RouteNote {
  weight: Weight;
  stored?: { render: StoredRender; expires: number | null };
}

interface Input {
  tables: Partial<Manifest["tables"]> & { routes: TableNode };
  sizes: TableSizes;
  book: FactBook;
  earlier?: { tables: Manifest["tables"]; check: SavedLedger<RouteNote> };
}

interface Check {
  ledger: SavedLedger<RouteNote>;
  facts: Map<string, FactEntry>;
  stored: Map<string, StoredRender>;
  checked: number;
}

/** Renders, and throws away, every route that a change can have affected. That also finds the facts they need. */
export async function checkStage(run: Run, { tables, sizes, book, earlier }: Input): Promise<Check> {
  const ledger = new Ledger(book, earlier?.check);
  const paths = new Set(changedKeys(run.source, earlier?.tables.routes, tables.routes));
  for (const [path, { weight, stored }] of ledger.notes) {
    const expired = (stored?.expires ?? Number.POSITIVE_INFINITY) <= run.stage.now;
    if (expired || isTooHeavy(weight, sizes) !== (stored !== undefined)) paths.add(path);
  }
  for (const path of paths) ledger.drop(path);
  for (const path of await ledger.dropOutdated(changedRecords(run, earlier?.tables, tables))) paths.add(path);

  // Neighbours in sorted order read the same bundles.
  const reader = new ReleaseReader(tables, run.source);
  const inputs = [...paths].sort().flatMap((path): Tasks["check"]["input"] | [] => {
    const route = reader.get("routes", path);
    return route && route.kind !== "file" && route.kind !== "redirect" ? { path, route, sizes } : [];
  });

  const failures = new Failures();
  await run.pool.run({
    kind: "check",
    stage: { ...run.stage, tables },
    inputs,
    ask: async (question) => (await book.lookUp(question)).answer,
    progress: (done) => run.progress("Checking", done, inputs.length),
    failed: ({ path }, problems) => failures.add(path, problems),
    done: ({ path }, { reads, heavy }) => ledger.add(path, reads, heavy && noteOf(run, heavy)),
  });
  failures.raise();

  const stored = new Map<string, StoredRender>();
  for (const [path, note] of ledger.notes) if (note.stored) stored.set(path, note.stored.render);
  return { ...(await ledger.close()), stored, checked: inputs.length };
}

function noteOf({ folder }: Run, { weight, rendered }: NonNullable<CheckedRoute["heavy"]>): RouteNote {
  if (!rendered) return { weight };
  const { type, body, expires } = rendered;
  const needsOrigin = body.includes(new URL(STAND_IN_ORIGIN).host);
  return { weight, stored: { render: { type, file: storeText(folder, body), needsOrigin }, expires } };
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
