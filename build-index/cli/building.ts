import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { SiteError } from "../../worker/core/problem.ts";
import type { Build, BuildOptions } from "../pipeline/build.ts";
import { Builder } from "../pipeline/builder.ts";
import { defaultSite } from "./default-site.ts";
import type { BuildFlags } from "./flags.ts";
import { reportFailure } from "./output/report.ts";
import { progressLine } from "./output/terminal.ts";

export function buildOptions(site: string | undefined, flags: BuildFlags): BuildOptions {
  const folder = resolve(site ?? defaultSite("."));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new SiteError(
      site === undefined
        ? { cause: "There is no site here", remedy: "Name a site's folder, or start one with `lazuli init`" }
        : { cause: `${site} is not a folder`, remedy: "Name the folder that holds the site" },
    );
  }
  const { baseUrl, config, drafts, passthroughCopies } = flags;
  return {
    site: folder,
    state: resolve(flags.state),
    baseUrl,
    config: config && (existsSync(config) ? resolve(config) : resolve(folder, config)),
    drafts,
    passthrough: passthroughCopies,
    progress: progressLine(),
  };
}

/** Builds once and hands over the release. The build cache is saved only afterwards, so that `use` need not wait. */
export async function withBuild(options: BuildOptions, use: (build: Build) => Promise<void>): Promise<void> {
  const builder = new Builder(options);
  try {
    await use(await builder.build());
  } catch (error) {
    await reportFailure(error, options.site);
  } finally {
    await builder.close();
  }
}
