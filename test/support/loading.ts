import { realpathSync } from "node:fs";
import { SourceTree } from "../../build-index/load/files/tree.ts";
import { openProject } from "../../build-index/load/project.ts";
import type { LoadOptions, Site } from "../../build-index/model/site.ts";
import { type Problem, SiteError } from "../../worker/core/problem.ts";
import { type Files, scratchFolder, writeSite } from "./files.ts";

export function treeOf(site: string | Files): SourceTree {
  return new SourceTree(realpathSync(typeof site === "string" ? site : writeSite(site)));
}

/** Reads a site's sources, and builds nothing. */
export async function loadSite(
  site: string | Files,
  options: Partial<LoadOptions> = {},
): Promise<Site & { warnings: Problem[] }> {
  const warnings: Problem[] = [];
  const project = await openProject({
    tree: treeOf(site),
    drafts: false,
    passthrough: [],
    mode: "build",
    cache: scratchFolder(),
    warn: (warning) => warnings.push(warning),
    ...options,
  });
  return { ...(await project.load()), warnings };
}

/** A Zola site with a home page, and with this config below its base URL. */
export function zolaSite(config: string, files: Files = {}): Files {
  return { "config.toml": `base_url = "https://example.org"\n${config}`, "content/_index.md": "+++\n+++\n", ...files };
}

/** The problems that some work stops with. Any other outcome is a failure. */
export async function refusal(work: () => unknown): Promise<readonly Problem[]> {
  try {
    await work();
  } catch (error) {
    if (error instanceof SiteError) return error.problems;
    throw error;
  }
  throw new Error("Nothing was refused");
}
