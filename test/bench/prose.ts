import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import commonmark from "commonmark-spec";
import { PACKAGE_ROOT } from "../../build-index/package.ts";

const VOCABULARY = 200_000;

/** Draws words as English has them, by Zipf's law: those of two manuals, commonest first, then a long tail of compounds. */
export function prose(random: () => number): () => string {
  const docs = join(PACKAGE_ROOT, "docs");
  const manual = readdirSync(docs).flatMap((name) =>
    name.endsWith(".md") ? readFileSync(join(docs, name), "utf8") : [],
  );
  const counts = new Map<string, number>();
  for (const [word] of `${commonmark.text} ${manual}`.toLowerCase().matchAll(/\b[a-z]{2,}\b/g)) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const real = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  return () => {
    const rank = Math.floor(VOCABULARY ** random()) - 1;
    return rank < real.length ? real[rank] : real[rank % real.length] + real[500 + Math.floor(rank / real.length)];
  };
}
