import { escapeHtml } from "../../text/escape.ts";
import { enter, isExhausted } from "../budget.ts";
import { placed } from "../position.ts";
import { checkLength } from "../print.ts";
import type { Context } from "./context.ts";
import { Writer } from "./package.ts";
import { type Token, tokensOf } from "./tokens.ts";

const ESCAPING = { escape: escapeHtml };

/** The package's renderer, with our limits, placed errors and partials. */
export class TemplateWriter extends Writer<Token, Context> {
  /** One token at a time, so that a pass that lacks data goes on to find what else it lacks. */
  override renderTokens(tokens: readonly Token[], context: Context): string {
    const { host, output } = context.rendering;
    const lengthBefore = output.length;
    let text = "";
    for (const token of tokens) {
      try {
        text += super.renderTokens([token], context);
        output.length = lengthBefore + text.length;
        checkLength(output.length);
      } catch (error) {
        if (host.incomplete && !isExhausted(host)) continue;
        const place = token[2];
        throw place ? placed(error, place.template, place.at) : error;
      }
    }
    return text;
  }

  override escapedValue(token: Extract<Token, { 0: "name" }>, context: Context): string {
    const { host, autoescape } = context.rendering;
    const [, , , helper] = token;
    const isSafe = !autoescape || (helper !== undefined && host.helper(helper)?.safe);
    return isSafe ? this.unescapedValue(token, context) : super.escapedValue(token, context, ESCAPING);
  }

  /** The package would want the partial's text. As the standard has it, one that does not exist is empty. */
  override renderPartial([, name, place, indent]: Extract<Token, { 0: ">" }>, context: Context): string {
    const { host, renderOther } = context.rendering;
    const template = host.template(name, place.template);
    if (!template) return "";
    const inner = context.indented(indent === null ? "" : context.indent + indent);
    enter(host, name);
    try {
      if (template.engine === "mustache") return this.renderTokens(tokensOf(template), inner);
      return inner.indent + renderOther(template, inner, host);
    } catch (error) {
      throw placed(error, place.template, place.at, "included");
    } finally {
      host.spent.depth--;
    }
  }
}
