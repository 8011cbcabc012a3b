/** The entry point of a build thread. */

import { type MessagePort, parentPort } from "node:worker_threads";
import type { Answer, Question } from "../../../worker/core/resources/resource.ts";
import { channel } from "./channel.ts";
import type { Batch } from "./pool.ts";
import { Runner } from "./runner.ts";

let runner: Runner | undefined;

const askMain = channel<Question, Answer, Batch, unknown>(
  parentPort as MessagePort,
  async ({ stage, kind, inputs }) => {
    if (stage) runner = new Runner(stage, askMain);
    return runner?.run(kind, inputs);
  },
);
