import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { IOnigLib, OnigScanner, OnigString } from "shiki/textmate";
import type { RegexEngine, WebAssemblyInstantiator } from "shiki/types";

type Match = ReturnType<OnigScanner["findNextMatchSync"]>;

/** Node has it, but its types do not. */
declare const WebAssembly: { instantiate(bytes: Uint8Array, imports: unknown): ReturnType<WebAssemblyInstantiator> };

/** Oniguruma, as Zola uses. shiki's JavaScript engine is faster per line, and loses that in translating patterns. */
export async function loadOniguruma(): Promise<IOnigLib> {
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const wasm = readFileSync(createRequire(import.meta.url).resolve("shiki/onig.wasm"));
  // Given the bytes themselves, shiki asks whether they are a `Response`, which has Node load all of `fetch`.
  const engine = await createOnigurumaEngine({ instantiator: (imports) => WebAssembly.instantiate(wasm, imports) });
  const patterns = new Map<string, Pattern>();
  const patternOf = (source: string): Pattern => {
    const pattern = patterns.get(source) ?? new Pattern(engine, source);
    patterns.set(source, pattern);
    return pattern;
  };
  return {
    // After \K a match starts later than where it was found, which only Oniguruma knows.
    createOnigScanner: (sources) =>
      sources.some((source) => String(source).includes("\\K"))
        ? engine.createScanner(sources)
        : new Scanner(sources.map(String).map(patternOf)),
    createOnigString: (text) => engine.createString(text),
  };
}

/**
 * Finds the earliest match of several patterns. A grammar has a scanner for each of its rules, and most hold the same
 * patterns. Oniguruma's own would each compile them again, which takes longer than highlighting a whole site.
 */
class Scanner implements OnigScanner {
  constructor(private readonly patterns: readonly Pattern[]) {}

  findNextMatchSync(line: string | OnigString, from: number, options: number): Match {
    let earliest: Match = null;
    for (let index = 0; index < this.patterns.length; index++) {
      const match = (this.patterns[index] as Pattern).find(line, from, options);
      if (startOf(match) >= startOf(earliest)) continue;
      earliest = match && { index, captureIndices: match.captureIndices };
      if (startOf(match) === from) break;
    }
    return earliest;
  }
}

/** It is compiled when first tried, and remembers its next match in the line. */
class Pattern {
  /** \G stands for where the search starts, so an earlier search says nothing about a later one. */
  readonly #isAnchored: boolean;
  #compiled: OnigScanner | undefined;
  #line: string | OnigString | undefined;
  #from = 0;
  #match: Match = null;

  constructor(
    private readonly engine: RegexEngine,
    private readonly source: string,
  ) {
    this.#isAnchored = source.includes("\\G");
  }

  find(line: string | OnigString, from: number, options: number): Match {
    const isKnown = line === this.#line && this.#from <= from && from <= startOf(this.#match);
    if (isKnown && !this.#isAnchored) return this.#match;
    this.#compiled ??= this.engine.createScanner([this.source]);
    this.#match = this.#compiled.findNextMatchSync(line, from, options);
    this.#line = line;
    this.#from = from;
    return this.#match;
  }
}

function startOf(match: Match): number {
  return match?.captureIndices[0]?.start ?? Number.POSITIVE_INFINITY;
}
