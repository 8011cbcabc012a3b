import type { MessagePort, Worker } from "node:worker_threads";

type Message<Request, Reply> =
  { id: number; request: Request } | { id: number; reply: Reply } | { id: number; error: unknown };

/** Calls between two threads, both ways. Gives the function that calls the other side; `serve` answers its calls. */
export function channel<Out, OutReply, In, InReply>(
  port: MessagePort | Worker,
  serve: (request: In) => Promise<InReply>,
): (request: Out) => Promise<OutReply> {
  const waiting = new Map<number, { resolve(reply: OutReply): void; reject(error: unknown): void }>();
  let lastId = 0;
  let failure: unknown;

  port.on("message", (message: Message<In, OutReply>) => {
    const { id } = message;
    if ("request" in message) {
      serve(message.request).then(
        (reply) => port.postMessage({ id, reply }),
        (error: unknown) => port.postMessage({ id, error }),
      );
      return;
    }
    if ("reply" in message) waiting.get(id)?.resolve(message.reply);
    else waiting.get(id)?.reject(message.error);
    waiting.delete(id);
  });

  const fail = (error: unknown): void => {
    failure ??= error;
    for (const { reject } of waiting.values()) reject(failure);
    waiting.clear();
  };
  port.on("error", fail);
  port.on("exit", () => fail(new Error("A build thread ended before its work did")));

  return (request) =>
    new Promise((resolve, reject) => {
      if (failure) throw failure;
      waiting.set(++lastId, { resolve, reject });
      port.postMessage({ id: lastId, request });
    });
}
