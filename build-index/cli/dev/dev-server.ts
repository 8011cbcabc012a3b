import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Build } from "../../pipeline/build.ts";
import { listen, localUrl } from "../serve/port.ts";
import { DevWorker } from "./dev-worker.ts";
import { LiveReload } from "./live-reload.ts";
import { forward } from "./proxy.ts";

const EMPTY_PAGE = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Lazuli</title><body></body></html>';

/** Stands in front of the production Worker and adds what only development needs: live reload and errors. */
export class DevServer {
  readonly #worker: DevWorker;
  readonly #reload = new LiveReload();
  #open = (): void => {};
  readonly #opened = new Promise<void>((resolve) => {
    this.#open = resolve;
  });

  constructor(assets: string, token: string | undefined) {
    this.#worker = new DevWorker(assets, token);
  }

  /** Returns the address. Requests wait until the first build has ended. */
  async listen(port: number): Promise<string> {
    const server = createServer((request, response) => {
      this.#answer(request, response).catch(() => response.destroy());
    });
    return localUrl(await listen(server, port));
  }

  async show(build: Build): Promise<void> {
    await this.#worker.show(build);
    this.#reload.announce(build.id);
    this.#open();
  }

  /** The last good build stays up, behind the errors. */
  showErrors(errors: string): void {
    this.#reload.announceErrors(errors);
    this.#open();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    await this.#opened;
    if (this.#reload.answer(request, response)) return;
    // Noted before the Worker is asked: a page that is newer than it claims only reloads once too often.
    const instrument = this.#reload.instrumenter();
    const worker = await this.#worker.address();
    if (worker) return forward(request, response, worker, instrument);
    response.writeHead(500, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
    response.end(instrument(Buffer.from(EMPTY_PAGE)));
  }
}
