import { isAscii, isUtf8 } from "node:buffer";
import { hash } from "node:crypto";
import { LIMITS } from "../../../worker/core/limits.ts";
import { type Problem, positionAt, SiteError } from "../../../worker/core/problem.ts";
import type { SourceTree } from "./tree.ts";

export type Warn = (problem: Problem) => void;

const SAVE_AS_UTF8 = "Save the file as UTF-8";

/** A page, template, config or data file as text, with no byte order mark, and with LF for every line ending. */
export function readText(tree: SourceTree, file: string, warn?: Warn): string {
  return decode(readBytes(tree, file), file, warn);
}

/** The text, and a hash of the bytes. */
export function readSource(tree: SourceTree, file: string, warn?: Warn): { text: string; digest: string } {
  const bytes = readBytes(tree, file);
  return { text: decode(bytes, file, warn), digest: hash("sha1", bytes, "base64url") };
}

/** The Unicode encoding that a byte order mark names, or that the zero bytes around opening ASCII betray. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | "utf-32" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

function readBytes(tree: SourceTree, file: string): Buffer {
  let bytes: Buffer | undefined;
  try {
    bytes = tree.readUpTo(file, LIMITS.textFileBytes);
  } catch (error) {
    throw tree.isFile(file) ? error : new SiteError({ cause: `There is no file ${file}` });
  }
  if (bytes) return bytes;
  const cause = `The file is larger than the ${LIMITS.textFileBytes / 2 ** 20} MiB that a text file may be`;
  throw new SiteError({ file, cause, remedy: "Split it" });
}

function decode(bytes: Buffer, file: string, warn?: Warn): string {
  let text: string;
  const wide = wideEncoding(bytes);
  if (wide) text = decodeWide(bytes, wide, file);
  else if (isAscii(bytes)) text = bytes.toString("latin1");
  else text = isUtf8(bytes) ? bytes.toString("utf8") : (decodeDeclared(bytes) ?? decodeLegacy(bytes, file, warn));
  if (text.startsWith("\uFEFF")) text = text.replace(/^\uFEFF+/, "");
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

function decodeWide(bytes: Buffer, encoding: string, file: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const cause = encoding === "utf-32" ? "The file is in UTF-32" : "The file starts as UTF-16, but is damaged";
    throw new SiteError({ file, line: 1, cause, remedy: SAVE_AS_UTF8 });
  }
}

/** XML, HTML and CSS can name their own encoding. */
function decodeDeclared(bytes: Buffer): string | undefined {
  const label = /(?:<\?xml[^>]* encoding=|<meta[^>]*charset=|^@charset )["']?([\w-]+)/i.exec(
    bytes.toString("latin1", 0, 1024),
  )?.[1];
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return decoder.encoding === "windows-1252" ? decodeWestern(bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Windows-1252 differs from Latin-1 in these 32 places. Node 20's own decoder gets them wrong. */
const WINDOWS_1252 = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

function decodeWestern(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 128));
}

/** Signs that the text is in some other code page. */
const NOT_WESTERN = [
  // A byte that Windows-1252 lacks, or a run of accents, as Cyrillic, Greek and Chinese give.
  /\0|[^\0-\x7f\xa0]{4}/,
  // A symbol or an accented capital inside a word, as Polish and Mac Roman give.
  /[a-z][ƒ†‡ˆ‰‹˜›¢-¦¨©¬¯±-³¶¸¹¼-¾¡¿÷ŠŒŽŸÀ-ÖØ-Þ][a-z]/,
  // Shift JIS, and pieces of UTF-8.
  /[‚ƒ][^\0-\x7f]|[^\0-\x7f][{}^`@\\~][^\0-\x7f]|[ÂÃ][¡-¿]|â€|^ï»¿/,
];

/** No bytes say which code page they are in. Western text is read, with a warning; anything else is refused. */
function decodeLegacy(bytes: Buffer, file: string, warn?: Warn): string {
  const text = decodeWestern(bytes);
  const lossy = bytes.toString("utf8");
  const { line } = positionAt(lossy, lossy.indexOf("\uFFFD"));
  if (NOT_WESTERN.some((sign) => sign.test(text))) {
    const cause = "The file is not valid UTF-8, and its encoding cannot be told from its bytes";
    throw new SiteError({ file, line, cause, remedy: SAVE_AS_UTF8 });
  }
  const sample = /\S{0,20}[^\0-\x7f]\S{0,20}/.exec(text)?.[0];
  warn?.({
    file,
    line,
    cause: `The file is not valid UTF-8, so its encoding was taken to be Windows-1252, which gives "${sample}"`,
    remedy: SAVE_AS_UTF8,
  });
  return text;
}
