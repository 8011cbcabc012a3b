import type { Build } from "../../pipeline/build.ts";
import { publish } from "../publish/upload.ts";
import { type Deployed, deployLocally } from "../serve/local-deploy.ts";

/** A local Worker that follows a series of builds: by publishing to it, or by a restart if the site's code changed. */
export class DevWorker {
  #running: Promise<Deployed | undefined> = Promise.resolve(undefined);
  #code: string | undefined;

  constructor(
    private readonly assets: string,
    private readonly token: string | undefined,
  ) {}

  /** Waits out a restart. Undefined until a build has succeeded. */
  async address(): Promise<string | undefined> {
    return (await this.#running)?.url;
  }

  async show(build: Build): Promise<void> {
    const worker = await this.#running;
    if (worker && build.codeModule === this.#code) {
      await publish(build, { url: worker.url, token: worker.token });
      return;
    }
    const restarted = this.#restart(worker, build);
    this.#running = restarted.catch(() => undefined);
    await restarted;
  }

  async #restart(old: Deployed | undefined, build: Build): Promise<Deployed> {
    await old?.close();
    this.#code = build.codeModule;
    return deployLocally(build, { assets: this.assets, port: 0, token: this.token });
  }
}
