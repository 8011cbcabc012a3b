import type { Question } from "../../worker/release/fact.ts";
import type { FactBook, FactEntry } from "./fact-book.ts";
import type { Reads } from "./reads.ts";

/** What a stage did for each document or route, and on what grounds. The next build redoes only what has lost them. */
export interface Ledger<Entry extends { reads: Reads }> {
  entries: Map<string, Entry>;
  facts: Map<string, { question: Question; digest: string }>;
}

/** The entries that `holds` accepts, and that read no changed record and no fact that now has another answer. */
export async function stillValid<Entry extends { reads: Reads }>(
  ledger: Ledger<Entry> | undefined,
  changed: ReadonlySet<number>,
  book: FactBook,
  holds: (key: string, entry: Entry) => boolean,
): Promise<Map<string, Entry>> {
  const valid = new Map<string, Entry>();
  if (!ledger) return valid;
  for (const [key, entry] of ledger.entries) {
    if (!entry.reads.records.some((record) => changed.has(record)) && holds(key, entry)) valid.set(key, entry);
  }

  const outdated = new Set<string>();
  await Promise.all(
    [...factKeys(valid)].map(async (key) => {
      const earlier = ledger.facts.get(key);
      if (!earlier || (await book.lookUp(earlier.question)).digest !== earlier.digest) outdated.add(key);
    }),
  );
  if (outdated.size === 0) return valid;
  for (const [key, { reads }] of valid) if (reads.facts.some((fact) => outdated.has(fact))) valid.delete(key);
  return valid;
}

/** The ledger of a finished stage, and the facts that its entries rest on. */
export async function closeLedger<Entry extends { reads: Reads }>(
  entries: Map<string, Entry>,
  book: FactBook,
): Promise<{ ledger: Ledger<Entry>; facts: Map<string, FactEntry> }> {
  const facts = await book.entries(factKeys(entries));
  const grounds = new Map([...facts].map(([key, { question, digest }]) => [key, { question, digest }]));
  return { ledger: { entries, facts: grounds }, facts };
}

function factKeys(entries: ReadonlyMap<string, { reads: Reads }>): Set<string> {
  const keys = new Set<string>();
  for (const { reads } of entries.values()) for (const key of reads.facts) keys.add(key);
  return keys;
}
