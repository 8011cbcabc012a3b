import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { ADMIN_PATH, type Refused, type Resumed, type Unfinished } from "../../../worker/core/http/admin-api.ts";
import { messageOf, SiteError } from "../../../worker/core/problem.ts";

/** A running Worker, and its `ADMIN_TOKEN`. */
export interface LiveSite {
  url: string;
  token: string;
}

export type Reply<T> = { done: T } | { unfinished: Unfinished };

/** A Worker that says it is busy gets long enough for a prune to end. One that cannot be reached gets a moment. */
const BUSY_PAUSES_MS = [50, 250, 1000, 2000, 4000, 8000, 15_000, 15_000, 20_000];
const UNREACHABLE_PAUSES_MS = [100, 400, 1500];
const BUSY = new Set([429, 502, 503, 504]);
const SILENCE_MS = 90_000;

/** One request to an admin route, sent again after a fault that may pass. Without a body it is a GET. */
export async function ask<T>(live: LiveSite, route: string, body?: Uint8Array): Promise<Reply<T>> {
  const url = adminUrl(live, route);
  const pauses = { busy: [...BUSY_PAUSES_MS], unreachable: [...UNREACHABLE_PAUSES_MS] };
  for (;;) {
    const answer = await send(url, live.token, body).catch((error: unknown) => ({ error }));
    if ("error" in answer) {
      const pause = pauses.unreachable.shift();
      if (pause === undefined) throw unreachable(url, answer.error);
      await sleep(pause);
    } else {
      const pause = BUSY.has(answer.status) ? pauses.busy.shift() : undefined;
      if (pause === undefined) return replyOf(url, answer);
      await sleep(pause);
    }
  }
}

/** Asks until the Worker has finished. */
export async function command<T>(live: LiveSite, route: string, fields?: object): Promise<T> {
  let resumed: Resumed = {};
  for (;;) {
    const reply = await ask<T>(live, route, fields && Buffer.from(JSON.stringify({ ...fields, ...resumed })));
    if ("done" in reply) return reply.done;
    resumed = { progress: reply.unfinished.progress };
  }
}

interface Answer {
  status: number;
  text: string;
  location?: string;
}

function adminUrl({ url, token }: LiveSite, route: string): URL {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new SiteError({ cause: `"${url}" is not the address of a site`, remedy: "Write it as https://example.org" });
  }
  if (/[^ -~]/.test(token)) {
    throw new SiteError({
      cause: "ADMIN_TOKEN holds a line break, or a character that is not ASCII",
      remedy: "Set it again",
    });
  }
  const { origin, pathname } = new URL(url);
  return new URL(origin + pathname.replace(/\/+$/, "") + ADMIN_PATH + route);
}

/** Not `fetch`, whose first call takes longer than a whole small publish. */
async function send(url: URL, token: string, body: Uint8Array | undefined): Promise<Answer> {
  const { request } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const options = { method: body ? "POST" : "GET", headers: { authorization: `Bearer ${token}` }, timeout: SILENCE_MS };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(url, options, resolve).on("error", reject);
    outgoing.on("timeout", () => outgoing.destroy(new Error("it stopped answering"))).end(body);
  });
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode ?? 0, text, location: response.headers.location };
}

function replyOf<T>(url: URL, { status, text, location }: Answer): Reply<T> {
  const json = parseObject(text);
  if (json && status === 200) return { done: json as T };
  if (json && status === 202) return { unfinished: json };
  const { error, remedy } = (json ?? {}) as Partial<Refused>;
  if (typeof error === "string") throw new SiteError({ cause: `${url.origin} answered ${status}: ${error}`, remedy });
  throw new SiteError(
    location
      ? { cause: `${url.href} redirects to ${location}`, remedy: "Give the site's final address" }
      : {
          cause: `${url.href} answered ${status}, and not as Lazuli does`,
          remedy: "Check the address, and that the site is deployed",
        },
  );
}

function parseObject(text: string): object | undefined {
  try {
    return text.startsWith("{") ? (JSON.parse(text) as object) : undefined;
  } catch {
    return undefined;
  }
}

function unreachable(url: URL, error: unknown): SiteError {
  const reason = messageOf(error) || (error as NodeJS.ErrnoException).code;
  return new SiteError({
    cause: `Cannot reach ${url.origin}: ${reason}`,
    remedy: "Check the address, and that the site is running",
  });
}
