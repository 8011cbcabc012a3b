import type { Isolate } from "../storage/isolate.ts";

export interface ChunkRead {
  size: number;
  read(): Promise<Uint8Array>;
}

/** What the streams of one isolate share between them, as a gallery asks for dozens of photos at once. */
const AHEAD_BYTES = 12 * 1024 * 1024;
/** The platform keeps six calls open at a time. */
const MOST_AHEAD = 6;
/** A stream whose visitor has left is never told so. It stops counting when it has not moved for this long. */
const IDLE_MS = 5000;

/** The chunks in order, with the next few already on their way. */
export async function* readAhead({ streams }: Isolate, reads: readonly ChunkRead[]): AsyncGenerator<Uint8Array> {
  const self = {};
  const started: Promise<Uint8Array>[] = [];
  for (const [index, { size }] of reads.entries()) {
    streams.set(self, Date.now());
    for (const [stream, movedAt] of streams) if (Date.now() > movedAt + IDLE_MS) streams.delete(stream);
    const share = Math.floor(AHEAD_BYTES / streams.size / size);
    const ahead = Math.max(1, Math.min(MOST_AHEAD, share));
    for (const { read } of reads.slice(index + started.length, index + ahead)) {
      const chunk = read();
      // Its failure is met when its turn comes.
      chunk.catch(() => {});
      started.push(chunk);
    }
    yield await (started.shift() as Promise<Uint8Array>);
  }
  streams.delete(self);
}
