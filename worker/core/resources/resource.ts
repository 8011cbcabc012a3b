import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Problem } from "../problem.ts";

/**
 * A kind of value that only the prebuild can supply: a file's text, an image's size, highlighted code. The prebuild
 * notes which ones templates request, and the release stores them. Parameters and values are JSON.
 */
export interface Resource<Params, Result> {
  /** Part of the stored format, as it starts every key. */
  readonly kind: string;
  key(params: Params): string;
  /** Never set: it ties the result's type to the resource. */
  readonly result?: Result;
}

export type Resolution<Result = unknown> = { value: Result } | { problem: Problem };

export interface ResourceRequest {
  kind: string;
  key: string;
  params: unknown;
}

const LONGEST_KEY = 200;

/** `name` gives what tells one request from another; by default, all of its parameters. */
export function defineResource<Params, Result>(
  kind: string,
  name: (params: Params) => string = JSON.stringify,
): Resource<Params, Result> {
  return {
    kind,
    key(params) {
      const text = name(params);
      return `${kind}:${text.length > LONGEST_KEY ? bytesToHex(sha256(utf8ToBytes(text))) : text}`;
    },
  };
}
