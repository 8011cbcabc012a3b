import type { Engine } from "../engine.ts";
import { SourceText } from "../position.ts";
import { parseChunks } from "./parse.ts";
import { toText } from "./print.ts";
import { Scope } from "./scope.ts";
import type { Chunk, Node } from "./syntax.ts";

/** An engine for a language that is text with Elixir in it. Like EEx, it escapes nothing. */
export function elixirEngine(chunksOf: (source: SourceText) => Chunk[]): Engine {
  return {
    parse(template) {
      const source = new SourceText(template);
      return parseChunks(chunksOf(source), source);
    },
    render: (template, variables, host) => toText(new Scope(template, variables, host).run(template.tree as Node)),
  };
}
