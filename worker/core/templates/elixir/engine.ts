/** The engines whose templates are text with Elixir in it. Like EEx, they escape nothing. */

import { eexChunks } from "../eex/chunks.ts";
import type { Host, Template, TemplateSource } from "../engine.ts";
import { SourceText } from "../position.ts";
import { slimeChunks } from "../slime/chunks.ts";
import type { Dict } from "../value.ts";
import { parseChunks } from "./parse.ts";
import { toText } from "./print.ts";
import { Scope } from "./scope.ts";
import type { Node } from "./syntax.ts";

export function parseEex(template: TemplateSource): Node {
  const source = new SourceText(template);
  return parseChunks(eexChunks(source, source.text, 0), source);
}

/** HTML by indentation. It becomes the text and code that the same page would have in EEx. */
export function parseSlime(template: TemplateSource): Node {
  const source = new SourceText(template);
  return parseChunks(slimeChunks(source), source);
}

export function renderElixir(template: Template, variables: Dict, host: Host): string {
  return toText(new Scope(template, variables, host).run(template.tree as Node));
}
