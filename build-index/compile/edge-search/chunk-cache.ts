const SLOTS = { first: 2 ** 12, most: 2 ** 21 };
/** Integers of `#entries` for each slot. */
const ROOM_A_SLOT = 8;

/**
 * Remembers which terms a chunk of text has. A `Map` needs each chunk cut out as a string, and lies all over the heap:
 * on a large site, looking words up in one took longer than the rest of the build.
 */
export class ChunkCache {
  /** By hash, where an entry starts. */
  #slots = new Int32Array(SLOTS.first);
  /** Each is the chunk's length, its characters, the number of its terms, and those. None starts at 0. */
  #entries = new Int32Array(SLOTS.first * ROOM_A_SLOT);
  #end = 1;
  #size = 0;

  constructor(private readonly termsOf: (chunk: string) => number[]) {}

  /** Visits the terms of the text from `start` up to `end`. */
  eachTerm(text: string, start: number, end: number, visit: (term: number) => void): void {
    const slot = this.#slotOf(text, start, end);
    const entry = this.#slots[slot] as number;
    if (entry === 0) {
      const chunk = text.slice(start, end);
      const terms = this.termsOf(chunk);
      this.#add(slot, chunk, terms);
      for (const term of terms) visit(term);
      return;
    }
    const counted = entry + 1 + end - start;
    const last = counted + (this.#entries[counted] as number);
    for (let at = counted + 1; at <= last; at++) visit(this.#entries[at] as number);
  }

  /** The slot that has the chunk, or else the free one where it belongs. */
  #slotOf(text: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    const mask = this.#slots.length - 1;
    for (let slot = hash >>> Math.clz32(mask); ; slot = (slot + 1) & mask) {
      const entry = this.#slots[slot] as number;
      if (entry === 0 || this.#holds(entry, text, start, end)) return slot;
    }
  }

  #holds(entry: number, text: string, start: number, end: number): boolean {
    const entries = this.#entries;
    if (entries[entry] !== end - start) return false;
    for (let at = start; at < end; at++) if (entries[entry + 1 + at - start] !== text.charCodeAt(at)) return false;
    return true;
  }

  #add(slot: number, chunk: string, terms: readonly number[]): void {
    const isFull =
      2 * this.#size >= this.#slots.length || this.#end + chunk.length + terms.length + 2 > this.#entries.length;
    if (isFull) {
      this.#startOver();
      return;
    }
    this.#size++;
    this.#slots[slot] = this.#end;
    this.#entries[this.#end++] = chunk.length;
    for (let at = 0; at < chunk.length; at++) this.#entries[this.#end++] = chunk.charCodeAt(at);
    this.#entries[this.#end++] = terms.length;
    for (const term of terms) this.#entries[this.#end++] = term;
  }

  /** Forgets everything, and takes more room. */
  #startOver(): void {
    const slots = Math.min(SLOTS.most, 8 * this.#slots.length);
    this.#slots = new Int32Array(slots);
    this.#entries = new Int32Array(slots * ROOM_A_SLOT);
    this.#end = 1;
    this.#size = 0;
  }
}
