import type { Weight } from "../incremental/reads.ts";

/** The number of leaves in the two large tables. */
export interface TableSizes {
  pages: number;
  bodies: number;
}

export const LARGEST: TableSizes = { pages: Number.POSITIVE_INFINITY, bodies: Number.POSITIVE_INFINITY };

const MOST_BUNDLES = 200;
const MOST_BODY_LENGTH = 2 * 1024 * 1024;

/**
 * Whether a route reads more than one request can afford, and so is prerendered. It counts on the worst spread of
 * records over bundles, as the true one shifts with edits to other pages, which do not render the route again.
 */
export function needsPrerender(weight: Weight, sizes: TableSizes): boolean {
  const bundles = Math.min(weight.pages, sizes.pages) + Math.min(weight.bodies, sizes.bodies);
  return bundles > MOST_BUNDLES || weight.bodyLength > MOST_BODY_LENGTH;
}
