import { pack } from "../packed.ts";
import { Lexer, type TokenPatterns } from "../tera/lexer.ts";
import type { Literal } from "../tera/syntax.ts";
import type { OpenTag } from "../tera/tags.ts";
import { float, integer } from "../value.ts";

const WORDS: TokenPatterns = [
  ["name", /[A-Za-z_]\w*/y],
  ["number", /\d+(?:\.\d*)?/y],
  ["string", /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|`[^`\\]*(?:\\.[^`\\]*)*`/sy],
  ["symbol", /\.\.\.|\/\/|\*\*|[<>=!]=|<\/|\?[.[]/y],
];
/** Only a tag's own ending is one token, so `}}` can close two maps inside `{% %}`. */
const IN_PRINT: TokenPatterns = [...WORDS, ["symbol", /-?\}\}|./suy]];
const IN_TAG: TokenPatterns = [...WORDS, ["symbol", /-?%\}|./suy]];

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\\": "\\", "/": "/", '"': '"', "'": "'" };
const CONSTANTS = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null, null: null }),
);
const RESERVED = new Set([...CONSTANTS.keys(), "loop", "self", "and", "or", "not", "is", "in", "continue", "break"]);

/** The tags around the body of a component's call have the keywords `<name>` and `</name>`. */
export const openTag: OpenTag = (source, inside, prints) => {
  const lexer = new Lexer(source, inside, source.text.length, prints ? IN_PRINT : IN_TAG);
  if (prints) return { keyword: "{{", lexer };
  if (!lexer.at("<") && !lexer.at("</")) return { keyword: lexer.name(), lexer };
  return { keyword: `${lexer.next().text}${parseDottedName(lexer)}>`, lexer };
};

export function parseDottedName(lexer: Lexer): string {
  let name = lexer.name();
  while (lexer.accept(".")) name += `.${lexer.name()}`;
  return name;
}

/** The name of a variable that is given a value. */
export function parseNewName(lexer: Lexer): string {
  if (RESERVED.has(lexer.token.text)) throw lexer.error(`\`${lexer.token.text}\` cannot name a variable`, "Rename it");
  return lexer.name();
}

/** `item in` or `key, value in`. */
export function parseLoopNames(lexer: Lexer): string[] {
  const names = [parseNewName(lexer)];
  if (lexer.accept(",")) names.push(parseNewName(lexer));
  lexer.expect("in");
  return names;
}

export function parseString(lexer: Lexer): string {
  const { start } = lexer.token;
  return lexer.string().replace(/\\(.)/gs, (written, character: string, offset: number) => {
    const meant = ESCAPES[character];
    if (meant !== undefined) return meant;
    throw lexer.source.error(
      start + 1 + offset,
      `\`${written}\` is not an escape`,
      `For a backslash, write \\${written}`,
    );
  });
}

/** A string, number, boolean or `none`, if one comes next. */
export function parseLiteral(lexer: Lexer): Literal | undefined {
  const { kind, text } = lexer.token;
  if (kind === "string") return ["literal", parseString(lexer)];
  const value = kind === "number" ? numberIn(lexer) : CONSTANTS.get(text);
  if (value === undefined) return undefined;
  lexer.next();
  return ["literal", pack(value)];
}

function numberIn(lexer: Lexer): ReturnType<typeof float | typeof integer> {
  const { text } = lexer.token;
  if (text.includes(".")) return float(Number(text));
  if (Number(text) > 2 ** 63 || BigInt(text) >= 2n ** 63n) throw lexer.error("This number does not fit in 64 bits");
  return integer(BigInt(text));
}
