/** From `start` up to, and without, `end`. */
export type Range = [start: number, end: number];

/**
 * Cuts a sequence into ranges that each weigh at most `limit`, or hold one item. A range that is too heavy is cut
 * before the item whose name has the lowest hash, so the cuts depend on the items alone, not on the order in which
 * they were added, and a new item moves only the cuts beside it.
 */
export function boundaries(names: readonly string[], weights: readonly number[], limit: number): Range[] {
  const totals = new Float64Array(names.length + 1);
  for (let i = 0; i < names.length; i++) totals[i + 1] = (totals[i] as number) + (weights[i] as number);
  const fits = (start: number, end: number): boolean =>
    end - start === 1 || (totals[end] as number) - (totals[start] as number) <= limit;

  if (names.length === 0) return [];
  if (fits(0, names.length)) return [[0, names.length]];

  const hashes = Uint32Array.from(names, shortHash);
  const ranges: Range[] = [];
  const open: Range[] = [[0, names.length]];
  for (let range = open.pop(); range; range = open.pop()) {
    const [start, end] = range;
    if (fits(start, end)) {
      ranges.push(range);
      continue;
    }
    let cut = start + 1;
    for (let i = start + 2; i < end; i++) if ((hashes[i] as number) < (hashes[cut] as number)) cut = i;
    open.push([cut, end], [start, cut]);
  }
  return ranges;
}

/** 30 well-mixed bits (FNV-1a, then an avalanche), which V8 holds without allocating. */
export function shortHash(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 2;
}
