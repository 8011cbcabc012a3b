import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { VERSION } from "../../package.ts";

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  /** As it was sent, compressed or not. */
  body: Buffer;
  /** Milliseconds from the start of the request to its headers. */
  firstByte: number;
}

const SILENCE_MS = 90_000;

/** A GET, or with a body a POST. Not `fetch`, whose first call takes longer than a whole small publish. */
export async function send(url: URL, headers: Record<string, string> = {}, body?: Uint8Array): Promise<Answer> {
  const { request } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  // Cloudflare's Browser Integrity Check challenges a request that has no User-Agent.
  const options = {
    method: body ? "POST" : "GET",
    headers: { "user-agent": `Lazuli/${VERSION}`, ...headers },
    timeout: SILENCE_MS,
  };
  const started = performance.now();
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(url, options, resolve).on("error", reject);
    outgoing.on("timeout", () => outgoing.destroy(new Error("it stopped answering"))).end(body);
  });
  const firstByte = performance.now() - started;
  const received = Buffer.concat(await response.toArray());
  return { status: response.statusCode ?? 0, headers: response.headers, body: received, firstByte };
}
