import type { Question } from "../../../worker/core/resources/resource.ts";
import type { FactBook, FactEntry } from "../../resolvers/resource-cache.ts";
import { type Reads, readsAnyOf } from "./reads.ts";

/** What every entry has is held in strings, which load and save far faster than as many small objects. */
export interface SavedLedger<Note> {
  records: Map<string, Reads["records"]>;
  facts: Map<string, Reads["facts"]>;
  /** Most entries have none. */
  notes: Map<string, Note>;
  answers: Map<string, { question: Question; digest: string }>;
}

/** The documents or routes that a stage has done, and what each read. They are done again when that changes. */
export class Ledger<Note> {
  readonly notes: Map<string, Note>;
  readonly #records: Map<string, Reads["records"]>;
  readonly #facts: Map<string, Reads["facts"]>;

  /** `earlier` stays as it is, for the next build to start from should this one fail. */
  constructor(
    private readonly book: FactBook,
    private readonly earlier?: SavedLedger<Note>,
  ) {
    this.#records = new Map(earlier?.records);
    this.#facts = new Map(earlier?.facts);
    this.notes = new Map(earlier?.notes);
  }

  has(key: string): boolean {
    return this.#records.has(key);
  }

  add(key: string, { records, facts }: Reads, note: Note | undefined): void {
    this.#records.set(key, records);
    this.#facts.set(key, facts);
    if (note) this.notes.set(key, note);
  }

  drop(key: string): void {
    for (const map of [this.#records, this.#facts, this.notes]) map.delete(key);
  }

  /** Drops the entries that read a changed record, or a fact that now has another answer, and gives their keys. */
  async dropOutdated(changed: ReadonlySet<number>): Promise<string[]> {
    const dropped: string[] = [];
    const dropWhere = (reads: Map<string, string>, isOutdated: (read: string) => boolean): void =>
      reads.forEach((read, key) => {
        if (!isOutdated(read)) return;
        this.drop(key);
        dropped.push(key);
      });
    if (changed.size > 0) dropWhere(this.#records, (records) => readsAnyOf(records, changed));

    // Only now, so that a question that nothing will ask again is not answered again.
    const outdated = new Set<string>();
    await Promise.all(
      [...this.#factKeys()].map(async (key) => {
        const earlier = this.earlier?.answers.get(key);
        if (!earlier || (await this.book.lookUp(earlier.question)).digest !== earlier.digest) outdated.add(key);
      }),
    );
    if (outdated.size > 0) dropWhere(this.#facts, (facts) => keysIn(facts).some((key) => outdated.has(key)));
    return dropped;
  }

  /** What to keep of a finished stage, and the facts that its entries rest on. */
  async close(): Promise<{ ledger: SavedLedger<Note>; facts: Map<string, FactEntry> }> {
    const facts = await this.book.entries(this.#factKeys());
    const answers = new Map([...facts].map(([key, { question, digest }]) => [key, { question, digest }]));
    return { ledger: { records: this.#records, facts: this.#facts, notes: this.notes, answers }, facts };
  }

  #factKeys(): Set<string> {
    return new Set([...new Set(this.#facts.values())].flatMap(keysIn));
  }
}

function keysIn(facts: Reads["facts"]): string[] {
  return JSON.parse(facts) as string[];
}
