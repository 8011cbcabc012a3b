import { resolve } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Build, BuildOptions } from "../../pipeline/build.ts";
import { Builder } from "../../pipeline/builder.ts";
import { reportFailure, reportWarnings } from "../output/report.ts";
import { progressLine } from "../output/terminal.ts";
import { exitOnSignals } from "../signals.ts";
import { ChangeQueue } from "./change-queue.ts";
import { Watcher } from "./watcher.ts";

interface BuildListener {
  /** `started` is a reading of `performance.now()`. */
  built(build: Build, started: number): Promise<void> | void;
  failed?(error: unknown): void;
  /** Called once, when the first build has ended either way. */
  watching(): void;
}

/** Builds now and after every change, until the process is stopped. */
export async function keepBuilding(options: BuildOptions, listener: BuildListener): Promise<never> {
  let progress = progressLine();
  const builder = new Builder({ ...options, progress: (...step) => progress(...step) });
  const queue = new ChangeQueue(rebuild, () => builder.hasHooks);
  const watcher = new Watcher(
    options.state,
    (path) => queue.add(path),
    (error) => reportFailure(error, options.site),
  );
  let reported = new Set<string>();

  async function rebuild(changed?: string[]): Promise<void> {
    const started = performance.now();
    const since = Date.now();
    const blamed: string[] = [];
    progress = progressLine();
    try {
      const build = await builder.build(changed);
      await reportWarnings({
        ...build,
        warnings: build.warnings.filter((each) => !reported.has(JSON.stringify(each))),
      });
      reported = new Set(build.warnings.map((each) => JSON.stringify(each)));
      for (const folder of build.outside) await watcher.add(folder);
      await listener.built(build, started);
    } catch (error) {
      await reportFailure(error, options.site);
      listener.failed?.(error);
      blamed.push(...filesNamedBy(error, options.site));
    }
    watcher.follow([...builder.beyondRoot(), ...blamed], since);
  }

  const stopped = exitOnSignals();
  process.on("exit", () => builder.close());
  await watcher.add(options.site);
  if (options.config) await watcher.add(options.config);
  await queue.start();
  listener.watching();
  return stopped;
}

/** An import that does not compile is known only from its error. */
function filesNamedBy(error: unknown, site: string): string[] {
  const problems = error instanceof SiteError ? error.problems : [];
  return problems.flatMap(({ file }) => (file?.startsWith("../") ? resolve(site, file) : []));
}
