import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { listReleases } from "../../build-index/cli/remote/admin.ts";
import { type LocalWorker, type LocalWorkerOptions, startWorker } from "../../build-index/cli/serve/local-worker.ts";
import { scratchFolder } from "../support/files.ts";
import { lazuli, type Usage, zola } from "./processes.ts";
import { median, repeat } from "./report.ts";

export const TOKEN = "benchmark";

/** A site under measurement. Each of its builds is made when it is first needed. */
export class Subject {
  readonly state = scratchFolder();
  #ours?: Promise<Usage>;
  #both?: Promise<{ ours: Usage; zola: Usage }>;
  #edits = 0;
  #installed = false;

  /** `sample` is a page that edits go to: its file, and the path that serves it. */
  constructor(
    readonly name: string,
    readonly site: string,
    readonly sample: { file: string; path: string },
    private readonly runs: number,
  ) {}

  /** With nothing cached. It leaves the release that `withWorker` deploys. */
  coldBuild(): Promise<Usage> {
    this.#ours ??= repeat(this.runs, () => this.#buildAfresh()).then(medianOf);
    return this.#ours;
  }

  /** Ours and Zola's in turns, as the machine's speed drifts. */
  builds(): Promise<{ ours: Usage; zola: Usage }> {
    this.#both ??= this.#inTurns();
    return this.#both;
  }

  /** Runs the deployed Worker, with its release installed in local R2 and KV, for as long as `work` takes. */
  async withWorker<T>(work: (worker: LocalWorker) => Promise<T>, options: Partial<LocalWorkerOptions> = {}) {
    await this.coldBuild();
    const install = !this.#installed;
    this.#installed = true;
    if (install) await this.withWorker(({ url }) => listReleases({ url, token: TOKEN }));
    const [code, assets, storage] = ["site-code.js", "assets", "storage"].map((name) => join(this.state, name));
    const worker = await startWorker({ code, assets, storage, token: TOKEN, port: 0, ...options });
    try {
      return await work(worker);
    } finally {
      await worker.close();
    }
  }

  /** Adds a paragraph to the sample page, and gives its text. */
  edit(): string {
    const text = `Edit number ${++this.#edits} is here`;
    appendFileSync(join(this.site, this.sample.file), `\n\n${text}\n`);
    return text;
  }

  async #inTurns(): Promise<{ ours: Usage; zola: Usage }> {
    const pairs = await repeat(this.runs, async () => [await this.#buildAfresh(), await zola(this.site)]);
    const ours = medianOf(pairs.map(([usage]) => usage));
    this.#ours = Promise.resolve(ours);
    return { ours, zola: medianOf(pairs.map(([, usage]) => usage)) };
  }

  #buildAfresh(): Promise<Usage> {
    rmSync(this.state, { recursive: true });
    this.#installed = false;
    return lazuli("build", this.site, "--state", this.state);
  }
}

function medianOf(usages: Usage[]): Usage {
  const [wall, cpu, peak] = ["wall", "cpu", "peak"].map((field) => median(usages.map((usage) => usage[field])));
  return { wall, cpu, peak, output: usages[0].output };
}
