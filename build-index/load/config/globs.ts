import picomatch from "picomatch";
import type { Fields } from "../fields/fields.ts";

/** Stands in for the slash in patterns and paths alike, which picomatch would not let a wildcard match. */
const SEPARATOR = "\uE000";
const OPTIONS = {
  dot: true,
  noextglob: true,
  nonegate: true,
  posix: true,
  strictBrackets: true,
  literalBrackets: false,
  windows: false,
  fastpaths: false,
  debug: true,
};

/** A test for the patterns under a key. As in Zola, and unlike in a shell, `*` and `?` match slashes too. */
export function readGlobs(fields: Fields, key: string): (path: string) => boolean {
  const patterns = (fields.texts(key) ?? []).flatMap((glob) => {
    try {
      return glob === "" ? [] : picomatch.makeRe(flatten(forPicomatch(glob)), OPTIONS);
    } catch {
      fields.fail(key, `"${glob}" is not a valid pattern`, "Close each `{` and `[`");
      return [];
    }
  });
  return (path) => patterns.some((pattern) => pattern.test(flatten(path)));
}

/** Spells out any number of folders, and escapes what means something to picomatch but nothing to Zola. */
function forPicomatch(glob: string): string {
  return glob
    .replace(/(?<=^|\/)\*\*\//g, "{,*/}")
    .replace(/\*+/g, "*")
    .replace(/\\.|[()|+"]/g, (token) => (token.length === 1 ? `\\${token}` : token))
    .replace(/\{([^,{}]*)\}/g, "$1");
}

function flatten(path: string): string {
  return path.normalize("NFC").replaceAll("/", SEPARATOR);
}
