import { join } from "node:path";
import { writeCarried } from "../../deploy/carried.ts";
import { startWorker } from "../../serve/local-worker.ts";
import { claimPort, localUrl } from "../../serve/port.ts";
import { buildOptions, withBuild } from "../building.ts";
import type { ServerFlags } from "../flags.ts";
import { buildSummary, reportWarnings } from "../outcome.ts";
import { exitOnSignals } from "../signals.ts";
import { paint, say } from "../terminal.ts";

export async function serve(site: string | undefined, flags: ServerFlags): Promise<void> {
  const options = buildOptions(site, flags);
  const port = await claimPort(flags.port);
  exitOnSignals();
  const storage = join(options.state, "serve");
  await withBuild({ ...options, baseUrl: flags.baseUrl ?? localUrl(port.number), runMode: "serve" }, async (build) => {
    await reportWarnings(build);
    say(buildSummary(build));
    // Apart from the assets of `lazuli build`, which may run while this serves.
    const assets = join(storage, "assets");
    writeCarried(build, assets);
    await port.release();
    const token = process.env.ADMIN_TOKEN;
    const { url } = await startWorker({ code: build.codeModule, assets, storage, token, port: port.number });
    say(`Serving at ${paint("cyan", `${url}${build.manifest.basePath}/`)} ${paint("dim", "(Ctrl-C stops)")}`);
  });
  await port.release();
}
