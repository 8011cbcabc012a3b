import { type Problem, SiteError } from "../../worker/problem.ts";
import { type Manifest, STAND_IN_ORIGIN, type StoredRender, type TableNode } from "../../worker/release/manifest.ts";
import type { Route } from "../../worker/site/records.ts";
import { storeText } from "../release/files.ts";
import { leavesOf } from "../release/scan.ts";
import type { FactBook, FactEntry } from "./fact-book.ts";
import { isTooHeavy, type TableSizes } from "./heavy.ts";
import { closeLedger, type Ledger, stillValid } from "./ledger.ts";
import { recordHash } from "./reads.ts";
import { changedRecords, type Run } from "./run.ts";
import type { CheckedRoute, Tasks } from "./runner.ts";

export interface RouteEntry extends Pick<CheckedRoute, "reads" | "weight"> {
  stored?: { render: StoredRender; expires: number | null };
}

interface Check {
  ledger: Ledger<RouteEntry>;
  facts: Map<string, FactEntry>;
  stored: Map<string, StoredRender>;
  checked: number;
}

/** Renders, and throws away, every route that a change can have affected. That also finds the facts they need. */
export async function checkStage(
  run: Run,
  routes: ReadonlyMap<string, Route>,
  tables: Partial<Manifest["tables"]> & Record<keyof TableSizes, TableNode>,
  book: FactBook,
  earlier?: { tables: Manifest["tables"]; check: Ledger<RouteEntry> },
): Promise<Check> {
  const sizes = {
    pages: leavesOf(run.source, tables.pages).length,
    bodies: leavesOf(run.source, tables.bodies).length,
  };
  const changed = changedRecords(run, earlier?.tables, tables);
  const entries = await stillValid(earlier?.check, changed, book, (path, { weight, stored }) => {
    if (changed.has(recordHash("routes", path))) return false;
    const expired = (stored?.expires ?? Number.POSITIVE_INFINITY) <= run.stage.now;
    return isTooHeavy(weight, sizes) === (stored !== undefined) && !expired;
  });

  const inputs: Tasks["check"]["input"][] = [];
  for (const [path, route] of routes) {
    if (route.kind !== "file" && route.kind !== "redirect" && !entries.has(path)) inputs.push({ path, route, sizes });
  }
  // Neighbours in this order read the same bundles.
  inputs.sort((a, b) => (a.path < b.path ? -1 : 1));

  const failures = new Failures();
  let done = 0;
  await run.pool.run({
    kind: "check",
    stage: { ...run.stage, tables },
    inputs,
    ask: async (question) => (await book.lookUp(question)).answer,
    done({ path }, outcome) {
      run.progress("Checking", ++done, inputs.length);
      if ("problems" in outcome) failures.add(path, outcome.problems);
      else entries.set(path, entryOf(run, outcome.value));
    },
  });
  failures.raise();

  const stored = new Map<string, StoredRender>();
  for (const [path, entry] of entries) if (entry.stored) stored.set(path, entry.stored.render);
  return { ...(await closeLedger(entries, book)), stored, checked: inputs.length };
}

function entryOf({ folder }: Run, { reads, weight, expires, rendered }: CheckedRoute): RouteEntry {
  if (!rendered) return { reads, weight };
  const { type, body } = rendered;
  const needsOrigin = body.includes(new URL(STAND_IN_ORIGIN).host);
  return { reads, weight, stored: { render: { type, file: storeText(folder, body), needsOrigin }, expires } };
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
