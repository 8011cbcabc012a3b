import type { Hints, TableNode } from "../../../worker/core/release/manifest.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { leavesOf, recordsOf } from "../../release/scan.ts";
import type { CommonKeys } from "../incremental/reads.ts";
import type { Run } from "../run.ts";
import type { Workload } from "../threads/pool.ts";
import { LARGEST } from "./prerendering.ts";

const SAMPLES = 4;
/** With fewer leaves of routes, all of a site's hints are a small upload. */
const LEAST_LEAVES = 2 * SAMPLES;
const TABLES = ["bodies", "facts", "pages"] as const;

/**
 * Finds what the layout of a large site reads for every page, such as a list of the latest posts, by rendering a few
 * pages that lie far apart. Named in each route's hints, it would have every new post upload them all again.
 */
export async function commonKeysOf(
  { pool, source }: Run,
  routes: TableNode,
  workload: Pick<Workload<"render">, "stage" | "resolve">,
): Promise<CommonKeys> {
  const leaves = leavesOf(source, routes);
  if (leaves.length < LEAST_LEAVES) return {};
  const inputs = Array.from({ length: SAMPLES }, (_, index) => {
    const onwards = leaves.slice(Math.floor((index * leaves.length) / SAMPLES));
    for (const [path, route] of recordsOf<RenderedRoute>(source, { height: 0, starts: [], children: onwards })) {
      if (route.kind === "page") return [{ path, route, sizes: LARGEST }];
    }
    return [];
  }).flat();
  // One page alone has everything in common with itself.
  if (new Set(inputs.map(({ path }) => path)).size < 2) return {};

  const samples: Hints["records"][] = [];
  await pool.run({
    ...workload,
    kind: "render",
    inputs,
    done: (_, { hints }) => samples.push(hints ? (JSON.parse(hints) as Hints).records : {}),
    // The stage that renders every route reports it.
    failed() {},
    progress() {},
  });

  const common: CommonKeys = {};
  for (const table of TABLES) {
    const [first = [], ...others] = samples.map(({ [table]: keys }) => (Array.isArray(keys) ? keys : []));
    const shared = first.filter((key) => others.every((keys) => keys.includes(key)));
    if (shared.length > 0) common[table] = shared;
  }
  return common;
}
