import type { SourceText } from "../position.ts";

export interface Tag {
  /** The sign after the opening delimiter, or "" for a plain variable. */
  type: string;
  start: number;
  end: number;
  /** Without the white space around it. */
  content: string;
  contentStart: number;
}

const SIGN = /\s*([#^/>{&=!]?)\s*/y;
const SECOND_SIGN: Record<string, string> = { "{": "}", "=": "=" };

/** Finds every tag, following changes of delimiters, and refuses those that are malformed. */
export function scanTags(source: SourceText): Tag[] {
  const { text } = source;
  const tags: Tag[] = [];
  let [opening, closing] = ["{{", "}}"];
  for (let start = text.indexOf(opening); start !== -1; ) {
    SIGN.lastIndex = start + opening.length;
    const type = SIGN.exec(text)?.[1] ?? "";
    const contentStart = SIGN.lastIndex;
    const ending = (SECOND_SIGN[type] ?? "") + closing;
    const contentEnd = text.indexOf(ending, contentStart);
    if (contentEnd === -1) throw source.error(start, "This tag is never closed", `End it with ${ending}`);
    const content = text.slice(contentStart, contentEnd).trimEnd();
    const end = contentEnd + ending.length;
    tags.push({ type, start, end, content, contentStart });
    if (type === "=") {
      const [left, right, extra] = content.split(/\s+/);
      if (!left || !right || extra || /[=&\d]/.test(content)) {
        throw source.error(
          start,
          "These are not two delimiters",
          "Write them as in {{=<% %>=}}, with no =, & or digit",
        );
      }
      [opening, closing] = [left, right];
    }
    start = text.indexOf(opening, end);
  }
  return tags;
}
