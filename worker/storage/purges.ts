/**
 * For every path, the number of the state that last purged it. That number is part of each cache key, which is how
 * a purge reaches data centres that `cache.delete` cannot.
 */
export interface Purges {
  all: number;
  paths: [path: string, number: number][];
  prefixes: [prefix: string, number: number][];
}

/** Decoded paths from the host's root. */
export interface PurgeOrder {
  all: boolean;
  paths: string[];
  prefixes: string[];
}

/** Every isolate reads the state often, so past this many characters the list gives way to one purge of everything. */
const LONGEST_LIST = 32 * 1024;

export function allPurged(number: number): Purges {
  return { all: number, paths: [], prefixes: [] };
}

export function withPurge(purges: Purges, order: PurgeOrder, number: number): Purges {
  const merge = (old: Purges["paths"], added: string[]): Purges["paths"] => [
    ...new Map([...old, ...added.map((path) => [path, number] as const)]),
  ];
  const next = {
    all: purges.all,
    paths: merge(purges.paths, order.paths.map(bare)),
    prefixes: merge(purges.prefixes, order.prefixes),
  };
  return order.all || JSON.stringify(next).length > LONGEST_LIST ? allPurged(number) : next;
}

export function lastPurge(purges: Purges, path: string): number {
  const name = bare(path);
  let last = purges.all;
  for (const [purged, number] of purges.paths) if (number > last && purged === name) last = number;
  for (const [prefix, number] of purges.prefixes) if (number > last && path.startsWith(prefix)) last = number;
  return last;
}

/** What "/about", "/about/", "/about.html" and "/about/index.html" share, so that any of them purges the page. */
export function bare(path: string): string {
  return path.replace(/(\/|\/index\.html|\.html)$/, "");
}
