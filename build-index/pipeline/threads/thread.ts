/** The entry point of a build thread. */

import { type MessagePort, parentPort } from "node:worker_threads";
import type { Resolution, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import { runSass } from "../../compile/sass/run.ts";
import { SourceTree } from "../../load/files/tree.ts";
import { DiskSource } from "../../release/disk-source.ts";
import { BundleFolder } from "../../release/folder.ts";
import type { Storage } from "../../release/table.ts";
import { channel } from "./channel.ts";
import type { Order } from "./pool.ts";
import { Runner } from "./runner.ts";

let storage: Storage | undefined;
let runner: Runner | undefined;

const resolveOnMain = channel<ResourceRequest, Resolution, Order, unknown>(parentPort as MessagePort, carryOut);

async function carryOut(order: Order): Promise<unknown> {
  if (order.kind === "sass") return runSass(new SourceTree(order.root), order.entry);
  const { stage, kind, inputs } = order;
  if (stage) {
    storage ??= { folder: new BundleFolder(stage.folder), source: new DiskSource(stage.folder) };
    runner = new Runner(stage, storage, resolveOnMain);
  }
  return runner?.run(kind, inputs);
}
