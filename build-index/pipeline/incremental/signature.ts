import { hash } from "node:crypto";

/** A short hash of a JSON value, to tell whether it has changed since the last build. Safe as a file name. */
export function signatureOf(value: unknown): string {
  return hash("sha1", JSON.stringify(value)).slice(0, 24);
}
