import { float, type Value } from "../templates/value.ts";

/** The value of an integer of any size. Past 64 bits it is a float. */
export function integer(whole: bigint): Value {
  const near = Number(whole);
  if (Number.isSafeInteger(near)) return near;
  return whole >= -(2n ** 63n) && whole < 2n ** 64n ? whole : float(near);
}

/** The value of a well-formed decimal number: a float if it is written as one. */
export function decimal(text: string): Value {
  if (text.length > 21 || /[.eE]/.test(text)) return float(Number(text));
  return text.length < 16 ? Number(text) + 0 : integer(BigInt(text));
}
