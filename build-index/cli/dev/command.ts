import { join } from "node:path";
import { problemsOf } from "../../../worker/core/problem.ts";
import { buildOptions } from "../building.ts";
import type { ServerFlags } from "../flags.ts";
import { formatProblems } from "../output/problems.ts";
import { buildSummary } from "../output/report.ts";
import { paint, plain, say } from "../output/terminal.ts";
import { keepBuilding } from "../watch/keep-building.ts";
import { DevServer } from "./dev-server.ts";

export async function dev(site: string | undefined, flags: ServerFlags): Promise<void> {
  const options = buildOptions(site, flags);
  const server = new DevServer(join(options.state, "dev", "assets"), process.env.ADMIN_TOKEN);
  const url = await server.listen(flags.port);
  await keepBuilding(
    { ...options, baseUrl: flags.baseUrl ?? url, mode: "serve", runMode: "serve" },
    {
      async built(build, started) {
        await server.show(build);
        say(buildSummary(build, started));
      },
      failed: (error) => server.showErrors(formatProblems(problemsOf(error), "error", options.site, plain)),
      watching: () => say(`Serving at ${paint("cyan", `${url}/`)} ${paint("dim", "(watching; Ctrl-C stops)")}`),
    },
  );
}
