import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** The first 32 hex digits of the SHA-256, as in a bundle's id. */
export async function digest(data: Uint8Array | string): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", typeof data === "string" ? utf8ToBytes(data) : data);
  return bytesToHex(new Uint8Array(hash, 0, 16));
}
