import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Problem } from "../problem.ts";

/**
 * A kind of question that only the prebuild can answer: a file's text, an image's size, highlighted code.
 * The check notes which ones templates ask, and the release stores the answers. Questions and answers are JSON.
 */
export interface Fact<Q, A> {
  readonly kind: string;
  key(question: Q): string;
  /** Never set: it ties the answer's type to the fact. */
  readonly answer?: A;
}

export type Answer<A = unknown> = { value: A } | { problem: Problem };

/** A question on its way to the prebuild. */
export interface Question {
  kind: string;
  key: string;
  question: unknown;
}

const LONGEST_KEY = 200;

/** `name` gives what tells one question from another; by default, all of it. */
export function defineFact<Q, A>(kind: string, name: (question: Q) => string = JSON.stringify): Fact<Q, A> {
  return {
    kind,
    key(question) {
      const text = name(question);
      return `${kind}:${text.length > LONGEST_KEY ? bytesToHex(sha256(utf8ToBytes(text))) : text}`;
    },
  };
}
