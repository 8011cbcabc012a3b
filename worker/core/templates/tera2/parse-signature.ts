import { unpack } from "../packed.ts";
import type { Lexer } from "../tera/lexer.ts";
import { type Expression, type Parameter, type Signature, TYPES } from "./syntax.ts";
import { kindOf } from "./values.ts";

/** What follows a component's name: `(text, size: integer = 1, @lang, ...more)`, and then any metadata. */
export function parseSignature(lexer: Lexer, expression: () => Expression): Signature {
  const signature: Signature = { parameters: [] };
  lexer.expect("(");
  lexer.list(")", () => {
    if (signature.rest !== undefined) throw lexer.error(`\`...${signature.rest}\` must be the last parameter`);
    if (lexer.accept("...")) signature.rest = parseName(lexer, signature);
    else signature.parameters.push(parseParameter(lexer, signature, expression));
  });
  // Metadata is for programs that embed Tera, and no template can read it.
  if (lexer.at("{")) parseConstant(lexer, expression);
  return signature;
}

function parseParameter(lexer: Lexer, signature: Signature, expression: () => Expression): Parameter {
  const implicit = lexer.accept("@") || undefined;
  const name = parseName(lexer, signature);
  const type = lexer.accept(":") ? parseType(lexer) : undefined;
  const fallback = lexer.accept("=") ? parseConstant(lexer, expression) : undefined;
  return { name, type: type ?? (fallback && typeOf(fallback)), fallback, implicit };
}

function parseName(lexer: Lexer, { parameters }: Signature): string {
  const { text } = lexer.token;
  if (text === "body") throw lexer.error("`body` is what a call has between its tags", "Rename the parameter");
  if (parameters.some(({ name }) => name === text)) throw lexer.error(`There are two parameters \`${text}\``);
  return lexer.name();
}

function parseType(lexer: Lexer): Parameter["type"] {
  const type = TYPES.find((name) => name === lexer.token.text.toLowerCase());
  if (!type) throw lexer.unexpected(`one of the types ${TYPES.join(", ")}`);
  lexer.next();
  return type;
}

function parseConstant(lexer: Lexer, expression: () => Expression): Expression {
  const { start } = lexer.token;
  const value = expression();
  if (isConstant(value)) return value;
  throw lexer.source.error(start, "Only a literal can stand here, with no variable or operator in it");
}

function isConstant(expression: Expression): boolean {
  switch (expression[0]) {
    case "array":
    case "map":
      return expression[2].every(([, value]) => isConstant(value));
    case "negative":
      return expression[2][0] === "literal";
    default:
      return expression[0] === "literal";
  }
}

/** The type that a default implies. `none` implies nothing. */
function typeOf(constant: Expression): Parameter["type"] {
  if (constant[0] === "negative") return typeOf(constant[2]);
  const kind = constant[0] === "literal" ? kindOf(unpack(constant[1])) : constant[0];
  return TYPES.find((type) => type === kind);
}
