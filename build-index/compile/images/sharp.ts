import { availableParallelism } from "node:os";
import type sharp from "sharp";

export type SharpLibrary = typeof sharp;

/** libuv has four threads for sharp, and a 48 MP photo can take 150 MB on each. */
const MOST_AT_ONCE = Math.min(4, availableParallelism());

let loading: Promise<SharpLibrary> | undefined;
let running = 0;
const waiting: (() => void)[] = [];

/** Runs `work` when a core is free. sharp is loaded by the first call. */
export async function withSharp<T>(work: (sharp: SharpLibrary) => Promise<T>): Promise<T> {
  if (running < MOST_AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    loading ??= load();
    return await work(await loading);
  } finally {
    const next = waiting.pop();
    if (next) next();
    else running--;
  }
}

async function load(): Promise<SharpLibrary> {
  const { default: library } = await import("sharp");
  // Its cache goes by file name, and would miss an edit.
  library.cache(false);
  // The AVIF encoder's bytes vary with its number of threads, and a release must not vary with the machine.
  library.concurrency(1);
  return library;
}
