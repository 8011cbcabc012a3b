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
