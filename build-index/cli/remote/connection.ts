import { setTimeout as sleep } from "node:timers/promises";
import {
  ADMIN_PATH,
  NO_SUCH_ROUTE,
  type Refused,
  type Resumed,
  type Unfinished,
} from "../../../worker/core/http/admin-api.ts";
import { messageOf, SiteError } from "../../../worker/core/problem.ts";
import { DEPLOY_REMEDY } from "../../../worker/core/release/compatibility.ts";
import { cloudflareFault, OutOfCpu } from "./cloudflare-errors.ts";
import { type Answer, send } from "./http.ts";

/** A running Worker, and its `ADMIN_TOKEN`. */
export interface LiveSite {
  url: string;
  token: string;
}

export type Reply<T> = { done: T } | { unfinished: Unfinished };

/** A Worker that says it is busy gets long enough for a prune to end. One that cannot be reached gets a moment. */
const BUSY_PAUSES_MS = [50, 250, 1000, 2000, 4000, 8000, 15_000, 15_000, 20_000];
const UNREACHABLE_PAUSES_MS = [100, 400, 1500];
const OUT_OF_CPU_PAUSES_MS = [50, 250, 1000];
const BUSY = new Set([429, 502, 503, 504]);

/** The Worker is of an earlier version, which lacks this admin route. */
export class OlderWorker extends SiteError {
  constructor(origin: string) {
    super({
      cause: `The Worker at ${origin} is older than this command, and cannot read its format of release`,
      remedy: DEPLOY_REMEDY,
    });
  }
}

/** One request to an admin route, sent again after a fault that may pass. Without a body it is a GET. */
export async function ask<T>(live: LiveSite, route: string, body?: Uint8Array): Promise<Reply<T>> {
  const url = adminUrl(live, route);
  const answer = await persist(url, live.token, body);
  const json = parseObject(answer.body);
  if (json && answer.status === 200) return { done: json as T };
  if (json && answer.status === 202) return { unfinished: json };
  throw failureOf(url, answer);
}

/** Like `ask`, for a route that answers with bytes. */
export async function askForBytes(live: LiveSite, route: string, fields: object): Promise<Buffer> {
  const url = adminUrl(live, route);
  const answer = await persist(url, live.token, Buffer.from(JSON.stringify(fields)));
  if (answer.status !== 200) throw failureOf(url, answer);
  return answer.body;
}

/** Asks until the Worker has finished. */
export async function command<T>(live: LiveSite, route: string, fields?: object): Promise<T> {
  let resumed: Resumed = {};
  for (;;) {
    const body = fields && Buffer.from(JSON.stringify({ ...fields, ...resumed }));
    const reply = await againIfOutOfCpu(() => ask<T>(live, route, body));
    if ("done" in reply) return reply.done;
    resumed = { progress: reply.unfinished.progress };
  }
}

/** An isolate is allowed to go over the limit now and then, and is faster once it is warm. */
export async function againIfOutOfCpu<T>(request: () => Promise<T>): Promise<T> {
  for (const pause of OUT_OF_CPU_PAUSES_MS) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof OutOfCpu)) throw error;
      await sleep(pause);
    }
  }
  return request();
}

async function persist(url: URL, token: string, body: Uint8Array | undefined): Promise<Answer> {
  const pauses = { busy: [...BUSY_PAUSES_MS], unreachable: [...UNREACHABLE_PAUSES_MS] };
  const headers = { authorization: `Bearer ${token}` };
  for (;;) {
    const answer = await send(url, headers, body).catch((error: unknown) => ({ error }));
    if ("error" in answer) {
      const pause = pauses.unreachable.shift();
      if (pause === undefined) throw unreachable(url, answer.error);
      await sleep(pause);
    } else {
      const isBusy = BUSY.has(answer.status) && !(cloudflareFault(url, answer) instanceof OutOfCpu);
      const pause = isBusy ? pauses.busy.shift() : undefined;
      if (pause === undefined) return answer;
      await sleep(pause);
    }
  }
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

function failureOf(url: URL, answer: Answer): SiteError {
  const { status, headers } = answer;
  const { error, remedy } = (parseObject(answer.body) ?? {}) as Partial<Refused>;
  if (error === NO_SUCH_ROUTE) return new OlderWorker(url.origin);
  if (typeof error === "string") return new SiteError({ cause: `${url.origin} answered ${status}: ${error}`, remedy });
  if (headers.location) {
    return new SiteError({
      cause: `${url.href} redirects to ${headers.location}`,
      remedy: "Give the site's final address",
    });
  }
  const cause = `${url.href} answered ${status}, and not as Lazuli does`;
  return (
    cloudflareFault(url, answer) ?? new SiteError({ cause, remedy: "Check the address, and that the site is deployed" })
  );
}

function parseObject(body: Buffer): object | undefined {
  const text = body.toString();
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
