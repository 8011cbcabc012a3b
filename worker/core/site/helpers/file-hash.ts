import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { SiteError } from "../../problem.ts";
import { hashResource } from "../../resources/files.ts";
import { optional } from "../../templates/arguments.ts";
import type { Helper, Helpers } from "../../templates/engine.ts";
import type { Pass } from "../pass.ts";

const ALGORITHMS = new Map<number, (bytes: Uint8Array) => Uint8Array>([
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);

const getHash: Helper<Pass> = {
  run(call, pass) {
    const path = optional(call, "string", "path", 0);
    const literal = optional(call, "string", "literal");
    const bits = optional(call, "integer", "sha_type") ?? 384;
    const algorithm = ALGORITHMS.get(bits);
    if (!algorithm) throw new SiteError({ cause: `The \`sha_type\` must be 256, 384 or 512, not ${bits}` });
    if ((path === undefined) === (literal === undefined)) {
      throw new SiteError({ cause: `\`${call.name}\` needs exactly one of \`path\` and \`literal\`` });
    }
    const hex =
      path === undefined
        ? bytesToHex(algorithm(utf8ToBytes(literal ?? "")))
        : pass.resolve(hashResource, { path, bits });
    if (!hex) throw new SiteError({ cause: `\`${call.name}\` cannot find the file ${path}` });
    return optional(call, "boolean", "base64") === false ? hex : btoa(String.fromCharCode(...hexToBytes(hex)));
  },
};

/** `get_file_hash` is the name that `get_hash` had before Zola 0.17. */
export const HASH_HELPERS: Helpers<Pass> = { get_hash: getHash, get_file_hash: getHash };

/** What follows `?h=` in a URL that changes with its file. Undefined if there is no such file. */
export function cacheBuster(pass: Pass, path: string): string | undefined {
  return pass.resolve(hashResource, { path, bits: 256 })?.slice(0, 20);
}
