import { entriesOf, float, isDict, isList, type Value, WholeFloat } from "./value.ts";

/** A value as JSON that keeps what JSON loses: the order of keys, floats apart from integers, and 64 bits. */
export type Packed =
  null | boolean | number | string | Packed[] | { map: [string, Packed][] } | { float: string } | { int: string };

export function pack(value: Value): Packed {
  if (typeof value === "bigint") return { int: String(value) };
  if (typeof value === "number" && !Number.isFinite(value)) return { float: String(value) };
  if (value instanceof WholeFloat) return { float: value.spelling ?? String(value.value) };
  if (isList(value)) return value.map(pack);
  if (isDict(value)) return { map: entriesOf(value).map(([key, item]) => [key, pack(item)]) };
  return value;
}

const unpacked = new WeakMap<object, Value>();

/** The same `packed` gives the same value, so treat the result as read-only. */
export function unpack(packed: Packed): Value {
  if (typeof packed !== "object" || packed === null) return packed;
  let value = unpacked.get(packed);
  if (value === undefined) {
    value = rebuild(packed);
    unpacked.set(packed, value);
  }
  return value;
}

function rebuild(packed: Packed): Value {
  if (typeof packed !== "object" || packed === null) return packed;
  if (Array.isArray(packed)) return packed.map(rebuild);
  if ("map" in packed) return new Map(packed.map.map(([key, item]) => [key, rebuild(item)]));
  if ("int" in packed) return BigInt(packed.int);
  const number = Number(packed.float);
  if (!Number.isFinite(number)) return number;
  return String(number) === packed.float ? float(number) : new WholeFloat(number, packed.float);
}
