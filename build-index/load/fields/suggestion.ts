/** The known word that `typed` is most likely a slip for, if any is close. */
export function closest(typed: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = typed.length < 6 ? 2 : 3;
  for (const word of known) {
    if (Math.abs(word.length - typed.length) >= least) continue;
    const edits = distance(typed.toLowerCase(), word);
    if (edits < least) [best, least] = [word, edits];
  }
  return best;
}

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (last[j] as number) + 1,
        (row[j - 1] as number) + 1,
        (last[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (beforeLast[j - 2] as number) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length] as number;
}
