import type { SourceText } from "../position.ts";

/** Only a call or a filter makes a tag an expression: any other text is a name, as the standard has it. */
export const EXPRESSION = /^[A-Za-z_]\w*\(|\|\s*[A-Za-z_]/;

interface Tag {
  /** The sign after the opening delimiter, or "" for a plain variable. */
  sign: string;
  start: number;
  /** Without the white space around it. */
  content: string;
  contentStart: number;
}

const SIGN = /\s*([#^/>{&=!]?)\s*/y;
const SECOND_SIGN: Record<string, string> = { "{": "}", "=": "=" };

/**
 * For a template that the package refuses. It does not say where a mistake is, so this throws that with its place.
 * It also closes a section only by its whole text, so this blanks out the arguments and filters in `{{#range(3)}}`,
 * which `{{/range}}` may close. Every offset stays as it is.
 */
export function withPlainSections(source: SourceText): string {
  const open: Tag[] = [];
  let text = "";
  for (const tag of tagsOf(source)) {
    if (tag.sign === "#" || tag.sign === "^") open.push(tag);
    else if (tag.sign === "/") checkClosing(source, open.pop(), tag);
    else continue;
    text += source.text.slice(text.length, tag.contentStart) + nameOf(tag).padEnd(tag.content.length);
  }
  const unclosed = open.pop();
  if (unclosed) {
    throw source.error(unclosed.start, "This section is never closed", `End it with {{/${nameOf(unclosed)}}}`);
  }
  return text + source.text.slice(text.length);
}

function* tagsOf(source: SourceText): Generator<Tag> {
  const { text } = source;
  let [opening, closing] = ["{{", "}}"];
  for (let start = text.indexOf(opening); start !== -1; ) {
    SIGN.lastIndex = start + opening.length;
    const sign = SIGN.exec(text)?.[1] ?? "";
    const contentStart = SIGN.lastIndex;
    const ending = (SECOND_SIGN[sign] ?? "") + closing;
    const contentEnd = text.indexOf(ending, contentStart);
    if (contentEnd === -1) throw source.error(start, "This tag is never closed", `End it with ${ending}`);
    const tag = { sign, start, content: text.slice(contentStart, contentEnd).trimEnd(), contentStart };
    yield tag;
    if (sign === "=") [opening, closing] = delimitersIn(source, tag);
    start = text.indexOf(opening, contentEnd + ending.length);
  }
}

export function delimitersIn(source: SourceText, { start, content }: Pick<Tag, "start" | "content">): [string, string] {
  const [left, right, extra] = content.split(/\s+/);
  if (left && right && !extra && !content.includes("=")) return [left, right];
  throw source.error(start, "These are not two delimiters", "Write them as in {{=<% %>=}}, with no = inside");
}

function checkClosing(source: SourceText, opening: Tag | undefined, { start, content }: Tag): void {
  if (!opening) throw source.error(start, `No section \`${content}\` is open here`);
  if (content === opening.content || content === nameOf(opening)) return;
  throw source.error(start, `Expected the end of \`${nameOf(opening)}\`, but found that of \`${content}\``);
}

/** What closes a section: the function that it calls, or the variable that it filters. */
function nameOf({ content }: Tag): string {
  return EXPRESSION.test(content) ? content.slice(0, content.search(/[(|]/)).trim() : content;
}
