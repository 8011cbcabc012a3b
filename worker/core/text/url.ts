import { cached } from "./cache.ts";

const encoder = new TextEncoder();

/** Writes what the global pattern matches as percent-encoded UTF-8. */
export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => {
    let encoded = "";
    for (const byte of encoder.encode(run)) encoded += (byte < 16 ? "%0" : "%") + byte.toString(16).toUpperCase();
    return encoded;
  });
}

/** A decoded path as it goes into a URL or a header. Slashes stay; `%`, `?` and `#` are part of a name. */
export function encodePath(path: string): string {
  return percentEncode(path, /[^\w\-.~!$&'()*+,;=:@/]+/g);
}

/** In NFC. An encoded slash is no separator, and what is not valid percent-encoding stays as it was written. */
export function decodePath(encoded: string): string {
  const decoded = encoded.replace(/(?:%(?!2f)[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
  return decoded.normalize("NFC");
}

/** The path of a base URL, encoded and without a final slash: "" or "/docs". */
export const basePathOf: (baseUrl: string) => string = cached((baseUrl) =>
  new URL(baseUrl || "/", "https://host.invalid").pathname.replace(/\/$/, ""),
);
