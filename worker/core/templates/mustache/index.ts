import type { Engine } from "../engine.ts";
import { Context } from "./context.ts";
import { parse } from "./parse.ts";
import { tokensOf } from "./tokens.ts";
import { TemplateWriter } from "./writer.ts";

const writer = new TemplateWriter();

/** Standard Mustache, plus calls and filters in Tera's expression syntax. */
export const mustache: Engine = {
  parse,
  render(template, variables, host, renderOther) {
    const rendering = { host, autoescape: template.autoescape, renderOther, output: { length: 0 } };
    return writer.renderTokens(tokensOf(template), new Context(rendering, variables, ""));
  },
};
