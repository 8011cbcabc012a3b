import Mustache from "mustache";

/** What the package's parser gives. A section has its body as a fifth item. */
export type ParsedToken = [type: string, value: string, start: number, end: number, body?: ParsedToken[]];

/** The parts of `Writer` that we use. Its published types take every token for a list of strings. */
declare class TypedWriter<Token extends unknown[], Context> {
  parse(text: string): ParsedToken[];
  renderTokens(tokens: readonly Token[], context: Context): string;
  renderPartial(token: Token, context: Context): string;
  escapedValue(token: Token, context: Context, config: { escape(text: string): string }): string;
  unescapedValue(token: Token, context: Context): string;
}

export const Writer = Mustache.Writer as unknown as typeof TypedWriter;
