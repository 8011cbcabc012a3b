import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import type { Build } from "../../pipeline/build.ts";

export interface RouteCost {
  path: string;
  /** Of CPU, on this machine. */
  milliseconds: number;
  /** The bundles that it reads. */
  calls: number;
}

export interface ColdOrder {
  build: Pick<Build, "folder" | "manifest" | "codeModule">;
  path: string;
  route: RenderedRoute;
}

/** Each route takes a thread of its own, so it measures only the home page and the longest route of each kind. */
export class ColdSample {
  readonly #longest = new Map<string, { path: string; route: RenderedRoute; length: number }>();

  offer(path: string, route: RenderedRoute, length: number): void {
    const kind = path === "/" ? "home" : route.kind;
    if (length > (this.#longest.get(kind)?.length ?? -1)) this.#longest.set(kind, { path, route, length });
  }

  /** What each costs as the first render of an isolate, with no code compiled and no bundle parsed. Slowest first. */
  async measure({ folder, manifest, codeModule }: Build): Promise<RouteCost[]> {
    const costs: RouteCost[] = [];
    for (const { path, route } of this.#longest.values()) {
      const workerData: ColdOrder = { build: { folder, manifest, codeModule }, path, route };
      const thread = new Worker(join(PACKAGE_ROOT, "dist", "cold-thread.js"), { workerData });
      const [cost] = await once(thread, "message");
      costs.push(cost as RouteCost);
      await thread.terminate();
    }
    return costs.sort((a, b) => b.milliseconds - a.milliseconds);
  }
}
