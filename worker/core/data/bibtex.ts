import { LIMITS } from "../limits.ts";
import { dict, type Value } from "../templates/value.ts";
import { POSIX } from "../text/date-locale.ts";
import { errorAtOffset, type Origin } from "./origin.ts";

const ENTRY = /@\s*([a-z]+)\s*([{(])/iy;
const FREE_TEXT = /@?[^@]*/y;
const WORD = /[^\s,=#{}()"]+/y;
const CITATION_KEY = /[^,}]*/y;
const SPACE = /\s*/y;

/** BibTeX in Zola's shape: preambles, comments, variables and bibliographies. LaTeX is left as it is. */
export function parseBibtex(text: string, origin: Origin): Value {
  const preambles: string[] = [];
  const comments: string[] = [];
  const variables = new Map<string, string>();
  const bibliographies: Value[] = [];
  const abbreviations = new Map(POSIX.months.map((month) => [month.slice(0, 3).toLowerCase(), month]));
  let at = 0;
  let expanded = 0;

  function fail(reason: string): never {
    throw errorAtOffset(origin, text, at, { cause: `This is not valid BibTeX: ${reason}` });
  }

  function match(pattern: RegExp): RegExpExecArray | null {
    SPACE.lastIndex = at;
    at += SPACE.exec(text)?.[0].length ?? 0;
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  }

  function take(mark: string): boolean {
    match(SPACE);
    const found = text[at] === mark;
    if (found) at++;
    return found;
  }

  /** The text up to a closing mark that is outside all braces. */
  function upTo(mark: string): string {
    const start = at;
    for (let end = at, depth = 0; end < text.length; end++) {
      if (depth === 0 && text[end] === mark) {
        at = end + 1;
        return text.slice(start, end);
      }
      if (text[end] === "{") depth++;
      else if (text[end] === "}") depth--;
    }
    return fail(`no \`${mark}\` closes this`);
  }

  function piece(): string {
    if (take("{")) return upTo("}").trim();
    if (take('"')) return upTo('"');
    const word = match(WORD)?.[0] ?? fail("expected a value");
    const meaning = /^\d+$/.test(word)
      ? word
      : (abbreviations.get(word.toLowerCase()) ?? fail(`no @string defines ${word}`));
    expanded += meaning.length;
    return expanded > LIMITS.outputLength ? fail(`its strings expand past ${LIMITS.outputLength} characters`) : meaning;
  }

  function value(): string {
    let joined = piece();
    while (take("#")) joined += piece();
    return joined;
  }

  function fields(close: string, set: (name: string, value: string) => void): void {
    while (!take(close)) {
      const name = match(WORD)?.[0] ?? fail(`expected the name of a field, or \`${close}\``);
      set(name, take("=") ? value() : fail("expected `=`"));
      if (!take(",") && text[at] !== close) fail(`expected \`,\` or \`${close}\``);
    }
  }

  function entry(type: string, close: string): void {
    if (/^comment$/i.test(type)) comments.push(upTo(close).trim());
    else if (/^preamble$/i.test(type)) {
      preambles.push(value());
      if (!take(close)) fail(`expected \`${close}\``);
    } else if (/^string$/i.test(type)) {
      fields(close, (name, meaning) => {
        variables.set(name, meaning);
        abbreviations.set(name.toLowerCase(), meaning);
      });
    } else {
      const tags = new Map<string, Value>();
      bibliographies.push(dict({ entry_type: type, citation_key: match(CITATION_KEY)?.[0].trim() ?? "", tags }));
      take(",");
      fields(close, (name, content) => tags.set(name.toLowerCase(), content));
    }
  }

  while (at < text.length) {
    const [, type, opening] = match(ENTRY) ?? [];
    const comment = type ? entry(type, opening === "{" ? "}" : ")") : match(FREE_TEXT)?.[0].trim();
    if (comment) comments.push(comment);
  }
  return dict({ preambles, comments, variables, bibliographies });
}
