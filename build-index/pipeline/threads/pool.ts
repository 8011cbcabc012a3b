import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Problem } from "../../../worker/core/problem.ts";
import type { Resolution, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import { runSass } from "../../compile/sass/run.ts";
import type { SassResult } from "../../compile/sass/sass.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { Stylesheet } from "../../model/site.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import type { Storage } from "../../release/table.ts";
import { channel } from "./channel.ts";
import { Runner } from "./runner.ts";
import type { Outcome, Stage, Tasks } from "./tasks.ts";

/** A thread's first batch of a stage brings the stage along. */
export interface TaskBatch {
  stage?: Stage;
  kind: keyof Tasks;
  inputs: Tasks[keyof Tasks]["input"][];
}

export type Order = TaskBatch | { kind: "sass"; root: string; entry: Stylesheet };

type Resolve = (request: ResourceRequest) => Promise<Resolution>;

export interface Workload<K extends keyof Tasks> {
  kind: K;
  stage: Stage;
  inputs: Tasks[K]["input"][];
  /** For tasks that run templates. */
  resolve?: Resolve;
  done(input: Tasks[K]["input"], output: Tasks[K]["output"]): void;
  failed(input: Tasks[K]["input"], problems: Problem[]): void;
  progress(finished: number): void;
}

interface Thread {
  worker: Worker;
  call(order: Order): Promise<unknown>;
  /** Settles once it has compiled the stylesheets that it was given. Tasks would wait behind them. */
  free: Promise<unknown>;
}

/** Fewer tasks than this are over before a thread has started. */
const WORTH_THREADS: Record<keyof Tasks, number> = { compile: 48, copy: 256, render: 256 };
const MOST_THREADS = 7;
const LARGEST_BATCH = 16;
/** Batches that a thread holds at once, so that it has the next while the main thread is busy with its own. */
const QUEUE = 6;

/** Shares tasks between the main thread and one more thread for each further core. One job runs at a time. */
export class Pool {
  #threads: Thread[] = [];
  /** That of the workload that is running. */
  #resolve: Resolve | undefined;
  readonly #resolveNow: Resolve = (request) => this.#resolve?.(request) as Promise<Resolution>;

  /** Each thread has one storage for all stages, so that it compiles a template once. This is the main thread's. */
  constructor(private readonly storage: Storage) {}

  async run<K extends keyof Tasks>({
    kind,
    stage,
    inputs,
    resolve,
    done,
    failed,
    progress,
  }: Workload<K>): Promise<void> {
    type Outcomes = Outcome<Tasks[K]["output"]>[];
    if (inputs.length === 0) return;
    this.#resolve = resolve;
    const threads = inputs.length < WORTH_THREADS[kind] ? [] : this.#start();

    let [next, finished] = [0, 0];
    const drain = async (run: (batch: Tasks[K]["input"][]) => Promise<Outcomes>): Promise<void> => {
      while (next < inputs.length) {
        // Batches shrink towards the end, so that all threads finish together.
        const share = Math.ceil((inputs.length - next) / (threads.length * QUEUE * 8 + 1));
        const batch = inputs.slice(next, next + Math.min(LARGEST_BATCH, share));
        next += batch.length;
        const outcomes = await run(batch);
        for (const [index, input] of batch.entries()) {
          const outcome = outcomes[index] as Outcomes[number];
          if ("problems" in outcome) failed(input, outcome.problems);
          else done(input, outcome.value);
        }
        finished += batch.length;
        progress(finished);
      }
    };

    const runner = new Runner(stage, this.storage, this.#resolveNow);
    const here = drain(async (batch) => {
      if (threads.length > 0) await setImmediate();
      return runner.run(kind, batch);
    });
    const elsewhere = threads.map(async ({ call, free }) => {
      let batches = 0;
      const send = (batch: TaskBatch["inputs"]): Promise<Outcomes> =>
        call({ stage: batches++ === 0 ? stage : undefined, kind, inputs: batch }) as Promise<Outcomes>;
      await Promise.race([free, here]);
      await Promise.all(Array.from({ length: QUEUE }, () => drain(send)));
    });
    await Promise.all([here, ...elsewhere]);
  }

  /** On another thread if one is running, so that the build goes on while Sass loads. */
  async compileSass(tree: SourceTree, entry: Stylesheet): Promise<SassResult> {
    const [thread] = this.#threads;
    if (!thread) return runSass(tree, entry);
    const result = thread.call({ kind: "sass", root: tree.root, entry });
    thread.free = Promise.allSettled([thread.free, result]);
    return (await result) as SassResult;
  }

  /** Lets the threads load while the main one builds the site graph, if there will be enough for them to do. */
  expect(documents: number): void {
    if (documents >= WORTH_THREADS.compile) this.#start();
  }

  /** Ends the threads. A later job starts new ones. */
  async stop(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map(({ worker }) => worker.terminate()));
  }

  #start(): Thread[] {
    while (this.#threads.length < Math.min(MOST_THREADS, availableParallelism() - 1)) {
      const worker = new Worker(join(PACKAGE_ROOT, "dist", "thread.js"));
      const call = channel<Order, unknown, ResourceRequest, Resolution>(worker, this.#resolveNow);
      this.#threads.push({ worker, call, free: Promise.resolve() });
    }
    return this.#threads;
  }
}
