/** Reads the literals in a config that is JavaScript, without running it. */

import type { Value } from "../../../worker/core/templates/value.ts";
import { Data } from "./data.ts";

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1|\.\.\.|[\w$.]+|\S/g;
const OPENS = new Set(["{", "[", "("]);
const CLOSES = new Set(["}", "]", ")"]);
/** Names may stand for each other in a circle. */
const MOST_HOPS = 8;

export class Script {
  readonly #tokens: string[];

  constructor(text: string) {
    this.#tokens = (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  }

  /** The values of every property with this name, the least deeply nested first. What is computed is absent. */
  all(key: string): Data[] {
    const found: { depth: number; at: number }[] = [];
    let depth = 0;
    for (const [at, token] of this.#tokens.entries()) {
      depth += Number(OPENS.has(token)) - Number(CLOSES.has(token));
      if (unquoted(token) !== key) continue;
      const [before, after] = [this.#tokens[at - 1], this.#tokens[at + 1]];
      if (before !== "{" && before !== ",") continue;
      if (after === ":") found.push({ depth, at: at + 2 });
      else if (after === "," || after === "}") found.push({ depth, at });
    }
    return found.sort((a, b) => a.depth - b.depth).map(({ at }) => new Data(this.#valueAt(at, 0)));
  }

  first(key: string): Data {
    return this.all(key).find(({ exists }) => exists) ?? new Data(undefined);
  }

  /** What a module exports by default. */
  get exported(): Data {
    const at = this.#tokens.findLastIndex((token) => token === "default" || token === "module.exports");
    return new Data(at === -1 ? null : this.#valueAt(at + (this.#tokens[at + 1] === "=" ? 2 : 1), 0));
  }

  #valueAt(at: number, hops: number): Value {
    const token = this.#tokens[at] ?? "";
    if (token === "[") return this.#parts(at).flatMap((part) => this.#itemsAt(part, hops));
    if (token === "{") {
      const pairs = this.#parts(at).filter((part) => this.#tokens[part + 1] === ":");
      return new Map(pairs.map((part) => [unquoted(this.#tokens[part] ?? ""), this.#valueAt(part + 2, hops)]));
    }
    if (/^["'`]/.test(token)) return token.includes("${") ? null : unquoted(token);
    const definition = hops < MOST_HOPS ? this.#definitionOf(token) : undefined;
    return definition === undefined ? null : this.#valueAt(definition, hops + 1);
  }

  #itemsAt(at: number, hops: number): Value[] {
    return this.#tokens[at] === "..." ? [this.#valueAt(at + 1, hops)].flat() : [this.#valueAt(at, hops)];
  }

  /** Where each part between the commas of a bracket starts. */
  #parts(opening: number): number[] {
    const starts = [opening + 1];
    for (let at = opening + 1, depth = 1; depth > 0 && at < this.#tokens.length; at++) {
      const token = this.#tokens[at] as string;
      depth += Number(OPENS.has(token)) - Number(CLOSES.has(token));
      if (token === "," && depth === 1) starts.push(at + 1);
    }
    return starts.filter((at) => !CLOSES.has(this.#tokens[at] ?? "}"));
  }

  /** Where a constant's value starts, or what a function returns. */
  #definitionOf(name: string): number | undefined {
    const tokens = this.#tokens;
    const at = tokens.findIndex(
      (token, index) => token === name && /^(?:const|let|var|function)$/.test(tokens[index - 1] ?? ""),
    );
    const before = at === -1 ? -1 : tokens.indexOf(tokens[at - 1] === "function" ? "return" : "=", at);
    return before === -1 ? undefined : before + 1;
  }
}

function unquoted(token: string): string {
  return /^["'`]/.test(token) ? token.slice(1, -1).replace(/\\(["'`\\])/g, "$1") : token;
}
