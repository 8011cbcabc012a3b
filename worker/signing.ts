import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";

const HMAC = { name: "HMAC", hash: "SHA-256" };
const SIGNATURE = /^[0-9a-f]{64}\./;

/** In constant time: what is compared is two HMACs, by the platform's own `verify`. */
export async function isToken(given: string, token: string): Promise<boolean> {
  const key = await keyOf(token);
  return crypto.subtle.verify(HMAC, key, await crypto.subtle.sign(HMAC, key, utf8ToBytes(token)), utf8ToBytes(given));
}

/** A text that only a holder of the token can make, and that is good for one `purpose` only. */
export async function seal(token: string, purpose: string, text: string): Promise<string> {
  const signature = await crypto.subtle.sign(HMAC, await keyOf(token), utf8ToBytes(`${purpose}\n${text}`));
  return `${bytesToHex(new Uint8Array(signature))}.${text}`;
}

export async function unseal(token: string, purpose: string, sealed: string): Promise<string | undefined> {
  if (!SIGNATURE.test(sealed)) return undefined;
  const [signature, text] = [hexToBytes(sealed.slice(0, 64)), sealed.slice(65)];
  const genuine = await crypto.subtle.verify(HMAC, await keyOf(token), signature, utf8ToBytes(`${purpose}\n${text}`));
  return genuine ? text : undefined;
}

function keyOf(token: string): Promise<CryptoKey> {
  return crypto.subtle.importKey("raw", utf8ToBytes(token), HMAC, false, ["sign", "verify"]);
}
