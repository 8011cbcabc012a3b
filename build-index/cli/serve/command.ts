import { join } from "node:path";
import { buildOptions, withBuild } from "../building.ts";
import type { ServerFlags } from "../flags.ts";
import { buildSummary, reportWarnings } from "../output/report.ts";
import { paint, say } from "../output/terminal.ts";
import { exitOnSignals } from "../signals.ts";
import { deployLocally } from "./local-deploy.ts";
import { claimPort, localUrl } from "./port.ts";

export async function serve(site: string | undefined, flags: ServerFlags): Promise<void> {
  const options = buildOptions(site, flags);
  const port = await claimPort(flags.port);
  const stopped = exitOnSignals();
  // Apart from the assets of `lazuli build`, which may run while this serves.
  const storage = join(options.state, "serve");
  const local = { storage, assets: join(storage, "assets"), port: port.number, token: process.env.ADMIN_TOKEN };
  await withBuild({ ...options, baseUrl: flags.baseUrl ?? localUrl(port.number), runMode: "serve" }, async (build) => {
    await reportWarnings(build);
    say(buildSummary(build));
    await port.release();
    const { url } = await deployLocally(build, local);
    say(`Serving at ${paint("cyan", `${url}${build.manifest.basePath}/`)} ${paint("dim", "(Ctrl-C stops)")}`);
  });
  if (!process.exitCode) await stopped;
}
