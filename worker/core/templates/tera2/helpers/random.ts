import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import type { Call, Host } from "../../engine.ts";
import { print } from "../print.ts";

/** Numbers from 0 up to 1. With a `seed`, they are the same on every page, though not those that Tera draws. */
export function randomOf(call: Call, host: Host): () => number {
  const given = call.named.get("seed");
  const seed = given === undefined ? String(host.random()) : print(given);
  let draws = 0;
  return () => new DataView(sha256(utf8ToBytes(`${seed} ${draws++}`)).buffer).getUint32(0) / 2 ** 32;
}
