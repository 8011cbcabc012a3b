/** The entry point of a build thread. */

import { type MessagePort, parentPort } from "node:worker_threads";
import type { Resolution, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import { channel } from "./channel.ts";
import type { TaskBatch } from "./pool.ts";
import { Runner } from "./runner.ts";

let runner: Runner | undefined;

const resolveOnMain = channel<ResourceRequest, Resolution, TaskBatch, unknown>(
  parentPort as MessagePort,
  async ({ stage, kind, inputs }) => {
    if (stage) runner = new Runner(stage, resolveOnMain);
    return runner?.run(kind, inputs);
  },
);
