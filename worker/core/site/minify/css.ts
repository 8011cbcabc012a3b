/** A string, an unquoted url() or an escape, which stay as they are; or a run of white space and comments. */
const TOKEN =
  /("(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\([^"')]*\)?|\\(?:[0-9a-f]{1,6}[ \t\n]?|.)|\/\*!.*?(?:\*\/|$))|(?:[ \t\r\n\f]+|\/\*(?!!).*?(?:\*\/|$))+/gis;

/** Not `+` or `-`, which `calc` needs spaced, nor a space before `:` or `(`, which changes a selector or a query. */
const TIGHT_AFTER = "{};,:>(";
const TIGHT_BEFORE = "{};,>)!";

/** Drops comments, except `/*!` licences, and the white space that means nothing. It rewrites no value. */
export function minifyCss(css: string): string {
  let keptUntil = -1;
  return css.replace(TOKEN, (gap: string, kept: string | undefined, offset: number) => {
    if (kept !== undefined) {
      keptUntil = offset + kept.length;
      return kept;
    }
    const before = css[offset - 1];
    const after = css[offset + gap.length];
    if (before === undefined || after === undefined) return "";
    // `--x: ;` is a value, where `--x:;` is not to older browsers.
    if (before === ":" && (after === ";" || after === "}")) return " ";
    if ((offset !== keptUntil && TIGHT_AFTER.includes(before)) || TIGHT_BEFORE.includes(after)) return "";
    // A comment alone parts two tokens without being a space: `a/**/.b` is not `a .b`.
    return /^(?:\/\*.*?\*\/)+$/s.test(gap) && !/\*\/\s/.test(gap) ? "/**/" : " ";
  });
}
