import type { Lexer } from "./lexer.ts";
import { parseLiteral, parsePath } from "./parse-operand.ts";
import type { Argument, Comparator, Expression, HelperCall, Operator, Path } from "./syntax.ts";

const COMPARATORS = ["==", "!=", "<", "<=", ">", ">="];
const SET_IT_FIRST = "Give that part a name with `set`, and use the name here";

/**
 * From loosest to tightest: `or`, `and`, `not`, comparisons and `in`, arithmetic after a filter, filters, and then
 * either `~` or arithmetic. So a filter takes all that is on its left, and `xs | length * 2 + 1` multiplies by three.
 */
export function parseExpression(lexer: Lexer): Expression {
  return parseJoined(lexer, "or", () => parseJoined(lexer, "and", () => parseClause(lexer)));
}

function parseJoined(lexer: Lexer, word: "and" | "or", operand: () => Expression): Expression {
  const first = operand();
  if (!lexer.at(word)) return first;
  const operands = [first];
  while (lexer.accept(word)) operands.push(operand());
  return [word, operands];
}

function parseClause(lexer: Lexer): Expression {
  if (lexer.accept("not")) return ["not", parseComparison(lexer)];
  if (!lexer.at("(")) return parseComparison(lexer);
  const group = parseGroup(lexer);
  if (isArithmetic(group)) return parseComparison(lexer, group);
  if (isOperator(lexer, "+-*/%|~") || COMPARATORS.includes(lexer.token.text)) {
    throw lexer.error("Only `and` or `or` can follow these parentheses", SET_IT_FIRST);
  }
  // Tera forgets a `not` that has parentheses to itself.
  return group[0] === "not" ? group[1] : group;
}

function parseGroup(lexer: Lexer): Expression {
  lexer.expect("(");
  const group = lexer.nested(() => parseExpression(lexer));
  lexer.expect(")");
  return group;
}

/** Whether it may stand in parentheses as an operand. */
function isArithmetic(expression: Expression): boolean {
  if (expression[0] === "math") return isArithmetic(expression[2]);
  if (expression[0] === "literal") return typeof expression[1] !== "string";
  return ["path", "call", "macro", "test"].includes(expression[0]);
}

/** Here and below, `first` is an operand that has been read already. */
function parseComparison(lexer: Lexer, first?: Expression): Expression {
  const left = parseSide(lexer, first);
  const at = lexer.position;
  if (COMPARATORS.includes(lexer.token.text)) {
    return ["compare", at, lexer.next().text as Comparator, left, parseSide(lexer)];
  }
  if (lexer.at("is")) throw lexer.error("A test applies only to a variable", SET_IT_FIRST);
  if (!lexer.at("in") && !lexer.at("not")) return left;
  const negated = lexer.accept("not");
  lexer.expect("in");
  return ["in", at, left, parseFiltered(lexer), negated];
}

function parseSide(lexer: Lexer, first?: Expression): Expression {
  const side = parseSum(lexer, parseFiltered(lexer, first), () => parseFiltered(lexer));
  if (lexer.at("~")) throw lexer.error("`~` cannot follow a filter or arithmetic", SET_IT_FIRST);
  return side;
}

/** A value and its filters. */
export function parseFiltered(lexer: Lexer, first = parseOperand(lexer)): Expression {
  const input = lexer.at("~") ? parseConcat(lexer, first) : parseSum(lexer, first, () => parseOperand(lexer));
  const filters: HelperCall[] = [];
  while (lexer.accept("|")) filters.push(parseCall(lexer));
  return filters.length > 0 ? ["filters", input, filters] : input;
}

function parseConcat(lexer: Lexer, first: Expression): Expression {
  const at = lexer.position;
  const parts = [first];
  while (lexer.accept("~")) parts.push(parseOperand(lexer));
  const strings = parts.map(([kind, value]) => (kind === "literal" && typeof value === "string" ? value : undefined));
  return strings.includes(undefined) ? ["concat", at, parts] : ["literal", strings.join("")];
}

function parseSum(lexer: Lexer, first: Expression, operand: () => Expression): Expression {
  const product = (factor: Expression): Expression => parseChain(lexer, "*/%", factor, operand);
  return parseChain(lexer, "+-", product(first), () => product(operand()));
}

function parseChain(lexer: Lexer, operators: string, first: Expression, operand: () => Expression): Expression {
  if (!isOperator(lexer, operators)) return first;
  const at = lexer.position;
  const rest: [Operator, Expression][] = [];
  while (isOperator(lexer, operators)) rest.push([lexer.next().text as Operator, operand()]);
  return ["math", at, first, rest];
}

function isOperator({ token }: Lexer, operators: string): boolean {
  return token.text.length === 1 && operators.includes(token.text);
}

function parseOperand(lexer: Lexer): Expression {
  const { kind, start } = lexer.token;
  if (lexer.accept("[")) return ["array", lexer.list("]", () => parseExpression(lexer))];
  if (lexer.at("(")) {
    const group = parseGroup(lexer);
    if (isArithmetic(group)) return group;
    throw lexer.source.error(start, "These parentheses can hold only arithmetic", SET_IT_FIRST);
  }
  const literal = parseLiteral(lexer);
  if (literal) return literal;
  const isItem = lexer.at(".") && lexer.source.template.engine === "mustache";
  if (isItem) return ["path", lexer.position, lexer.next().text, []];
  if (kind !== "name") throw lexer.unexpected("a value");
  const { text: following } = lexer.peek();
  if (following === "(") return parseCall(lexer);
  if (following === "::") return parseMacroCall(lexer);
  const path = parsePath(lexer);
  return lexer.accept("is") ? parseTest(lexer, path) : path;
}

/** A function or filter. Only a filter ever comes without parentheses. */
export function parseCall(lexer: Lexer): HelperCall {
  return ["call", lexer.position, lexer.name(), lexer.at("(") ? parseArguments(lexer, parseExpression) : []];
}

function parseMacroCall(lexer: Lexer): Expression {
  const at = lexer.position;
  const namespace = lexer.name();
  lexer.expect("::");
  return ["macro", at, namespace, lexer.name(), parseArguments(lexer, parseExpression)];
}

/** `value` reads an expression, in either version of Tera. */
export function parseArguments<E>(lexer: Lexer, value: (lexer: Lexer) => E): Argument<E>[] {
  let named = false;
  lexer.expect("(");
  return lexer.list(")", (): Argument<E> => {
    if (lexer.peek().text !== "=") {
      if (named) throw lexer.unexpected("name=value", "Put arguments without a name first");
      return [null, value(lexer)];
    }
    named = true;
    const name = lexer.name();
    lexer.next();
    return [name, value(lexer)];
  });
}

function parseTest(lexer: Lexer, subject: Path): Expression {
  const negated = lexer.accept("not");
  const at = lexer.position;
  const name = lexer.name();
  return ["test", at, subject, name, lexer.accept("(") ? lexer.list(")", () => parseExpression(lexer)) : [], negated];
}
