import type { Fields } from "../fields/fields.ts";

const TOKEN = /(?<=^|\/)\*\*\/|\*+|\[!?\]?[^\]]*\]|\\.|./gs;

/** A test for the patterns under a key. As in Zola, and unlike in a shell, `*` and `?` match slashes too. */
export function readGlobs(fields: Fields, key: string): (path: string) => boolean {
  const patterns = (fields.texts(key) ?? []).flatMap((glob) => {
    try {
      return new RegExp(`^${translate(glob.normalize("NFC"))}$`, "s");
    } catch {
      fields.fail(key, `"${glob}" is not a valid pattern`, "Close each `{` and `[`");
      return [];
    }
  });
  return (path) => patterns.some((pattern) => pattern.test(path.normalize("NFC")));
}

function translate(glob: string): string {
  let braces = 0;
  return glob.replace(TOKEN, (token) => {
    if (token === "**/") return "(?:.*/)?";
    if (token.startsWith("*")) return ".*";
    if (token === "?") return ".";
    if (token.startsWith("[")) return token.replace(/^\[!/, "[^");
    if (token === "{" || token === "}") braces += token === "{" ? 1 : -1;
    if (token === "{") return "(?:";
    if (token === "}") return ")";
    return token === "," && braces > 0 ? "|" : token.slice(-1).replace(/[^\w\u0080-\uffff]/, "\\$&");
  });
}
