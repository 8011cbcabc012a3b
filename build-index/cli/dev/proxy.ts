import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, request as send } from "node:http";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

/** Passes a request on to `origin`. Pages come back through `rewrite`, and browsers are told to keep nothing. */
export async function forward(
  request: IncomingMessage,
  response: ServerResponse,
  origin: string,
  rewrite: (html: Buffer) => Buffer,
): Promise<void> {
  const { "accept-encoding": _, "if-none-match": __, ...headers } = request.headers;
  // No shared agent: a kept connection would outlive a restart of the Worker.
  const outgoing = send(origin, { method: request.method, path: request.url, headers, agent: false });
  const [answer] = (await once(request.pipe(outgoing), "response")) as [IncomingMessage];
  const status = answer.statusCode ?? 502;
  const kept = { ...answer.headers, "cache-control": "no-store" };
  if (request.method !== "GET" || status === 206 || !kept["content-type"]?.startsWith("text/html")) {
    return pipeline(answer, response.writeHead(status, kept));
  }
  const page = rewrite(await buffer(answer));
  delete kept["transfer-encoding"];
  response.writeHead(status, { ...kept, "content-length": page.length }).end(page);
}
