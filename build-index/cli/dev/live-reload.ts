import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { PACKAGE_ROOT } from "../../package.ts";

const SCRIPT = "/_lazuli/live-reload.js";
const EVENTS = "/_lazuli/events";

/** Tells open pages which release is current and what is wrong. Their side of it is live-reload-client.js. */
export class LiveReload {
  #state: { release: string; errors: string | null } = { release: "", errors: null };
  readonly #pages = new Set<ServerResponse>();

  announce(release: string): void {
    this.#state = { release, errors: null };
    this.#tell(this.#pages);
  }

  announceErrors(errors: string): void {
    this.#state = { ...this.#state, errors };
    this.#tell(this.#pages);
  }

  /** What adds the script to a page of the release that is current now. It works on bytes, whatever their encoding. */
  instrumenter(): (html: Buffer) => Buffer {
    const { release, errors } = this.#state;
    const data = `data-release="${release}" data-events="${EVENTS}"`;
    // In the page as well as in the events, for a reader that runs no scripts.
    const report = errors === null ? "" : `<noscript><pre>${escapeHtml(errors)}</pre></noscript>`;
    const addition = Buffer.from(`${report}<script defer src="${SCRIPT}" ${data}></script>`);
    return (html) => {
      const end = html.lastIndexOf("</body>");
      return Buffer.concat(end === -1 ? [html, addition] : [html.subarray(0, end), addition, html.subarray(end)]);
    };
  }

  /** False if the request is not for the script or its events. */
  answer({ url }: IncomingMessage, response: ServerResponse): boolean {
    if (url === SCRIPT) {
      response.writeHead(200, { "content-type": "text/javascript; charset=utf-8" });
      response.end(readFileSync(join(PACKAGE_ROOT, "build-index/cli/dev/live-reload-client.js")));
    } else if (url === EVENTS) {
      response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      this.#pages.add(response.on("close", () => this.#pages.delete(response)));
      this.#tell([response]);
    }
    return url === SCRIPT || url === EVENTS;
  }

  #tell(pages: Iterable<ServerResponse>): void {
    for (const page of pages) page.write(`retry: 500\ndata: ${JSON.stringify(this.#state)}\n\n`);
  }
}
