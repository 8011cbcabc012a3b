/** The entry point of a thread that renders one route and ends. Like a new isolate, it has never run the renderer. */

import { parentPort, workerData } from "node:worker_threads";
import { openRelease } from "../../pipeline/open.ts";
import type { ColdOrder, RouteCost } from "./cold.ts";

const { build, path, route } = workerData as ColdOrder;
const release = await openRelease(build);
const [started, before] = [performance.now(), process.cpuUsage()];
const { cost } = release.render(path, route);
// The clock counts other programs, and the process's CPU time counts V8's other threads.
const { user, system } = process.cpuUsage(before);
const milliseconds = Math.ceil(Math.min(performance.now() - started, (user + system) / 1000));
parentPort?.postMessage({ path, milliseconds, calls: cost.bundles } satisfies RouteCost);
