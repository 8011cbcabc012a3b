import { type Problem, SiteError } from "../problem.ts";
import { floorIndex } from "../release/bundle.ts";

const DESTINATION = /\](?:\(|:)\s*<?([^\s()<>]*)/g;

/** A Markdown text, where it came from, and what has been found wrong with it. */
export class MarkdownSource {
  readonly warnings: Problem[] = [];
  readonly #errors: Problem[] = [];
  #lineStarts?: number[];
  #destinations?: Map<string, { offsets: number[]; met: number }>;

  /** A string from a template has no `origin`, and its problems are placed at the call. */
  constructor(
    readonly text: string,
    private readonly origin?: { file: string; line: number },
  ) {}

  place(offset: number): Pick<Problem, "file" | "line" | "column"> {
    if (!this.origin) return {};
    this.#lineStarts ??= lineStarts(this.text);
    const index = floorIndex(this.#lineStarts, offset);
    const column = offset - (this.#lineStarts[index] as number) + 1;
    return { file: this.origin.file, line: this.origin.line + index, column };
  }

  /** marked keeps no positions, so a link is found again by its destination: the nth asked for is the nth written. */
  offsetOfLink(href: string): number {
    this.#destinations ??= destinations(this.text);
    const found = this.#destinations.get(href.split(/[\s()<>]/, 1)[0] as string);
    return found?.offsets[Math.min(found.met++, found.offsets.length - 1)] ?? Math.max(0, this.text.indexOf(href));
  }

  /** Where this text is first written, or else the start. */
  placeOf(written: string): ReturnType<MarkdownSource["place"]> {
    return this.place(Math.max(0, this.text.indexOf(written)));
  }

  report(level: "error" | "warn", problem: Problem): void {
    (level === "error" ? this.#errors : this.warnings).push(problem);
  }

  throwErrors(): void {
    if (this.#errors.length > 0) throw new SiteError(this.#errors);
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

function destinations(text: string): Map<string, { offsets: number[]; met: number }> {
  const found = new Map<string, { offsets: number[]; met: number }>();
  for (const { 0: all, 1: href = "", index } of text.matchAll(DESTINATION)) {
    const entry = found.get(href) ?? { offsets: [], met: 0 };
    entry.offsets.push(index + all.length - href.length);
    found.set(href, entry);
  }
  return found;
}
