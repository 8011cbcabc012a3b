/** The checks that ask for a page as a visitor does. */

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Status } from "../../../worker/core/http/admin-api.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import { purge } from "../remote/admin.ts";
import { cloudflareFault } from "../remote/cloudflare-errors.ts";
import type { LiveSite } from "../remote/connection.ts";
import { type Answer, send } from "../remote/http.ts";
import { type Finding, failed, ok, skipped } from "./finding.ts";

/** As long as a change may take to show, and a moment more. */
const POLL = { tries: 24, pauseMs: 250 };
/** Cloudflare leaves a smaller body as it is. */
const LEAST_COMPRESSED = 50;
const UNCACHEABLE =
  "A page is not kept if it prints the time, or if `_headers` makes it private or names a host for it";

export class PageChecks {
  /** The first answer after the purge. */
  #rendered: Answer | undefined;

  private constructor(
    private readonly live: LiveSite,
    private readonly status: Status,
    private readonly url: URL,
    private readonly first: Answer,
  ) {}

  /** Takes the home page, or robots.txt where there is none. No visitor shares its query, nor its place in the front cache. */
  static async open(live: LiveSite, status: Status): Promise<PageChecks> {
    const base = new URL(`${status.basePath}/`, live.url);
    let failure: SiteError | undefined;
    for (const path of ["", "robots.txt"]) {
      const url = new URL(`${path}?lazuli-doctor=${randomUUID()}`, base);
      const answer = await send(url);
      if (answer.status === 200) return new PageChecks(live, status, url, answer);
      const remedy = "Look at the Worker's log: `npx wrangler tail`";
      failure ??= cloudflareFault(url, answer) ?? new SiteError({ cause: `${base} answered ${answer.status}`, remedy });
    }
    throw failure;
  }

  async frontCache(): Promise<Finding> {
    if (!this.status.frontCache) {
      if (!this.#isOnCloudflare) return skipped("Only Cloudflare has one");
      return failed("Workers Cache is off", "Add `[cache]` and `enabled = true` to wrangler.toml, and deploy");
    }
    if (await this.#poll(isFrontHit)) return ok("Workers Cache answers without running the Worker");
    return failed(`Workers Cache never answered for ${this.url.pathname}`, UNCACHEABLE);
  }

  async purge(): Promise<Finding> {
    await send(this.url);
    const { warnings } = await purge(this.live, { paths: [this.url.pathname] });
    if (warnings) throw new SiteError(warnings);
    const started = performance.now();
    this.#rendered = await this.#poll((answer) => !isFrontHit(answer) && isRendered(answer));
    if (this.#rendered)
      return ok(`${this.url.pathname} was rendered again after ${Math.round(performance.now() - started)} ms`);
    return failed(
      `${this.url.pathname} still came from a cache 6 seconds after its purge`,
      "Another visitor may have been first: try again. Otherwise look for a proxy or a cache rule in front of the Worker",
    );
  }

  async validators(): Promise<Finding> {
    const { headers, body } = await send(this.url, { "accept-encoding": "br, gzip" });
    if (!headers.etag || (await send(this.url, { "if-none-match": headers.etag })).status !== 304) {
      return failed(
        headers.etag ? "A request with the page's ETag did not get 304" : "The page has no ETag",
        "Cloudflare drops it when it rewrites HTML: turn off Email Obfuscation, Automatic HTTPS Rewrites and Rocket Loader",
      );
    }
    const encoding = headers["content-encoding"];
    if (encoding) return ok(`An unchanged page gets 304, and pages come as ${encoding}`);
    if (!this.#isOnCloudflare) return ok("An unchanged page gets 304. Only Cloudflare compresses");
    if (body.length < LEAST_COMPRESSED) return ok("An unchanged page gets 304. It is too small to compress");
    return failed(
      "The page is not compressed",
      "Look for `no-transform` in `_headers`, and at the zone's compression rules",
    );
  }

  /** Times are from this machine, and include its way to the site. */
  async firstByte(): Promise<Finding & { cached_ms?: number; uncached_ms?: number }> {
    const isCached = await this.#poll((answer) => (this.status.frontCache ? isFrontHit(answer) : !isRendered(answer)));
    if (!isCached) return failed(`${this.url.pathname} never came from a cache`, UNCACHEABLE);
    const answers = [await send(this.url), await send(this.url), await send(this.url)];
    const [, median = 0] = answers.map(({ firstByte }) => Math.round(firstByte)).sort((a, b) => a - b);
    const uncached = this.#rendered;
    if (!uncached) return skipped(`${median} ms cached. Without a purge there is no uncached time`);
    const times = { cached_ms: median, uncached_ms: Math.round(uncached.firstByte) };
    return { ...ok(`${times.cached_ms} ms cached, ${times.uncached_ms} ms uncached`), ...times };
  }

  get #isOnCloudflare(): boolean {
    return "cf-ray" in this.first.headers;
  }

  async #poll(isAwaited: (answer: Answer) => boolean): Promise<Answer | undefined> {
    for (let tries = 0; tries < POLL.tries; tries++) {
      const answer = await send(this.url);
      if (answer.status === 200 && isAwaited(answer)) return answer;
      await sleep(POLL.pauseMs);
    }
    return undefined;
  }
}

function isFrontHit({ headers }: Answer): boolean {
  return headers["cf-cache-status"] === "HIT";
}

function isRendered({ headers }: Answer): boolean {
  return String(headers["cache-status"]).includes("lazuli; fwd=miss");
}
