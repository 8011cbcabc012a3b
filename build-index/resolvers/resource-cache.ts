import { type Problem, problemsOf } from "../../worker/core/problem.ts";
import type { BundleId } from "../../worker/core/release/bundle.ts";
import type { Answer, Question } from "../../worker/core/resources/resource.ts";
import { signatureOf } from "../pipeline/incremental/signature.ts";
import { chunkIds } from "../release/files.ts";
import { ANSWERERS } from "./index.ts";
import type { AnswerContext } from "./resolver.ts";

export interface FactEntry {
  question: Question;
  answer: Answer;
  /** A hash of the answer. */
  digest: string;
  /** The chunks of the files that were stored with it. */
  refs: BundleId[];
}

/** The facts that one stage has asked for. Each is answered once. */
export class FactBook {
  readonly #entries = new Map<string, Promise<FactEntry>>();

  constructor(private readonly context: AnswerContext) {}

  lookUp(question: Question): Promise<FactEntry> {
    let entry = this.#entries.get(question.key);
    if (!entry) {
      entry = this.#answer(question);
      this.#entries.set(question.key, entry);
    }
    return entry;
  }

  /** The entries of facts that have been looked up. */
  async entries(keys: Iterable<string>): Promise<Map<string, FactEntry>> {
    const entries = new Map<string, FactEntry>();
    for (const key of keys) entries.set(key, await (this.#entries.get(key) as Promise<FactEntry>));
    return entries;
  }

  async #answer(question: Question): Promise<FactEntry> {
    const answerer = ANSWERERS.find(({ fact }) => fact.kind === question.kind);
    if (!answerer) throw new Error(`Nothing answers facts of the kind "${question.kind}"`);
    const refs: BundleId[] = [];
    const store: AnswerContext["store"] = (file) => {
      const ref = this.context.store(file);
      refs.push(...chunkIds(ref));
      return ref;
    };
    let answer: Answer;
    try {
      answer = { value: await answerer.answer(question.question, { ...this.context, store }) };
    } catch (error) {
      answer = { problem: problemsOf(error)[0] as Problem };
    }
    return { question, answer, digest: signatureOf(answer), refs: refs.sort() };
  }
}
