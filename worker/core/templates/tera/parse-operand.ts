import { pack } from "../packed.ts";
import { float, integer } from "../value.ts";
import type { Lexer } from "./lexer.ts";
import type { Literal, Path } from "./syntax.ts";

const BOOLEAN = /^(?:[tT]rue|[fF]alse)/;

/** A string, number or boolean, if one comes next. */
export function parseLiteral(lexer: Lexer): Literal | undefined {
  const { kind, text } = lexer.token;
  if (kind === "string") return ["literal", lexer.string()];
  if (kind === "number" || (text === "-" && lexer.peek().kind === "number")) return parseNumber(lexer);
  const boolean = BOOLEAN.exec(text)?.[0];
  if (boolean === undefined) return undefined;
  if (boolean !== text) throw lexer.error(`In Tera, no name can start with \`${boolean}\``, `Rename \`${text}\``);
  lexer.next();
  return ["literal", boolean.toLowerCase() === "true"];
}

function parseNumber(lexer: Lexer): Literal {
  const written = (lexer.accept("-") ? "-" : "") + lexer.token.text;
  const whole = !written.includes(".");
  const fits = Number.isFinite(Number(written)) && (!whole || BigInt.asIntN(64, BigInt(written)) === BigInt(written));
  if (!fits) throw lexer.error("This number does not fit in 64 bits");
  lexer.next();
  return ["literal", pack(whole ? integer(BigInt(written)) : float(Number(written)))];
}

/** A variable and the way into it: `page.extra["a b"][index].0`. */
export function parsePath(lexer: Lexer): Path {
  const path: Path = ["path", lexer.position, lexer.name(), []];
  for (;;) {
    if (lexer.token.kind === "field") {
      path[3].push(lexer.next().text.slice(1));
    } else if (lexer.accept("[")) {
      path[3].push(parseIndex(lexer));
      lexer.expect("]");
    } else {
      return path;
    }
  }
}

function parseIndex(lexer: Lexer): string | Path {
  if (lexer.token.kind === "name") return lexer.nested(() => parsePath(lexer));
  if (lexer.token.kind === "string") return lexer.string();
  const sign = lexer.accept("-") ? "-" : "";
  if (lexer.token.kind !== "number") throw lexer.unexpected("a string, an integer or a variable as the index");
  return sign + lexer.next().text;
}
