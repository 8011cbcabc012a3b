import { fetch } from "miniflare";

export interface Inspector {
  /** The bytes of the isolate's JavaScript heap and of its array buffers. Garbage counts, unless it is to `collect` it first. */
  memory(collect: boolean): Promise<{ heap: number; buffers: number }>;
  close(): void;
}

interface HeapUsage {
  usedSize: number;
  backingStorageSize: number;
}

/** Connects to the inspector of a Worker that was started with this `inspectorPort`. */
export async function inspect(port: number): Promise<Inspector> {
  const { webSocket } = await fetch(`http://127.0.0.1:${port}/core:user:`, { headers: { upgrade: "websocket" } });
  if (!webSocket) throw new Error(`No inspector answers on port ${port}`);
  const waiting = new Map<number, (usage: HeapUsage) => void>();
  let id = 0;
  webSocket.addEventListener("message", ({ data }) => {
    const message = JSON.parse(String(data)) as { id: number; result: HeapUsage };
    waiting.get(message.id)?.(message.result);
    waiting.delete(message.id);
  });
  webSocket.accept();
  return {
    memory: (collect) =>
      new Promise((resolve) => {
        // workerd ignores HeapProfiler.collectGarbage, and a snapshot begins with a collection.
        if (collect) webSocket.send(JSON.stringify({ id: ++id, method: "HeapProfiler.takeHeapSnapshot" }));
        waiting.set(++id, (usage) => resolve({ heap: usage.usedSize, buffers: usage.backingStorageSize }));
        webSocket.send(JSON.stringify({ id, method: "Runtime.getHeapUsage" }));
      }),
    close: () => webSocket.close(),
  };
}
