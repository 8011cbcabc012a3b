import { randomUUID } from "node:crypto";
import { writeCarried } from "../deploy/carried.ts";
import type { Build } from "../pipeline/build.ts";
import { listReleases } from "../remote/admin.ts";
import { publish } from "../remote/publish.ts";
import { type LocalWorker, startWorker } from "./local-worker.ts";

/** A local Worker that follows a series of builds: by publishing to it, or by a restart if the site's code changed. */
export class DevWorker {
  #running: Promise<LocalWorker | undefined> = Promise.resolve(undefined);
  #code: string | undefined;
  readonly #token: string;

  constructor(
    private readonly assets: string,
    token: string | undefined,
  ) {
    this.#token = token || randomUUID();
  }

  /** Waits out a restart. Undefined until a build has succeeded. */
  async address(): Promise<string | undefined> {
    return (await this.#running)?.url;
  }

  async show(build: Build): Promise<void> {
    const worker = await this.#running;
    if (worker && build.codeModule === this.#code) {
      await publish(build, { url: worker.url, token: this.#token });
      return;
    }
    const restarted = this.#restart(worker, build);
    this.#running = restarted.catch(() => undefined);
    await restarted;
  }

  async #restart(old: LocalWorker | undefined, build: Build): Promise<LocalWorker> {
    await old?.close();
    this.#code = build.codeModule;
    writeCarried(build, this.assets);
    const worker = await startWorker({ code: build.codeModule, assets: this.assets, port: 0, token: this.#token });
    // The first admin request installs the carried release. Better now than when someone waits for an edit.
    listReleases({ url: worker.url, token: this.#token }).catch(() => {});
    return worker;
  }
}
