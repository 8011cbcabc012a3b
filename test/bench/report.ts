export const RUNS = Number(process.env.RUNS ?? 3);

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const seconds = (value: number) =>
  value < 1 ? `${Number((value * 1000).toPrecision(3))} ms` : `${value.toFixed(2)} s`;

export const bytes = (value: number) =>
  value < 2 ** 20 ? `${Math.round(value / 2 ** 10)} KiB` : `${Math.round(value / 2 ** 20)} MiB`;

export async function repeat<T>(times: number, measure: (run: number) => Promise<T>): Promise<T[]> {
  const results = [];
  for (let run = 0; run < times; run++) results.push(await measure(run));
  return results;
}

/** Prints a row of a Markdown table. */
export function report(measure: string, ours: string, peer = "", ratio = "", target = ""): void {
  console.log(`| ${[measure, ours, peer, ratio, target].join(" | ")} |`);
}

export function reportRatio(measure: string, ours: number, peer: number, format, target = ""): void {
  report(measure, format(ours), format(peer), (ours / peer).toPrecision(3), target);
}
