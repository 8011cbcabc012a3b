/** What stands between a mistaken release and the live site. `--force` passes all of it. */

import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { Build } from "../../pipeline/build.ts";
import { count } from "../output/quantities.ts";
import type { Changes } from "./changes.ts";
import { baseUrlChange, firstOf } from "./summary.ts";

export function refuseEmpty({ isEmpty, root }: Build): void {
  if (!isEmpty) return;
  throw new SiteError({
    cause: `${root} has no pages or files to publish`,
    remedy: "Name the site's folder, or add --force to publish an empty site",
  });
}

export function refuseRemovals(changes: Changes | undefined, most: number): void {
  if (!changes) {
    throw new SiteError({
      cause: "--max-removed cannot be checked, as the live release could not be read",
      remedy: "Add --force to publish all the same",
    });
  }
  const removed = removedBy(changes);
  if (removed.length <= most) return;
  throw new SiteError({
    cause: `This release removes ${count(removed.length, "URL")}, and --max-removed allows ${most}: ${firstOf(removed)}`,
    remedy: "If they are meant to go, add --force",
  });
}

/** Changes that are seldom meant. A person is asked about them, and a script is warned. */
export function doubtsAbout(changes: Changes | undefined): Problem[] {
  const doubts: Problem[] = [];
  if (changes?.removesMost) {
    doubts.push({
      cause: `This release removes most of the live site: ${count(removedBy(changes).length, "URL")}`,
      remedy:
        "Check that this is the right folder and the right site. In scripts, --max-removed N refuses such a release",
    });
  }
  if (changes?.baseUrl) {
    doubts.push({
      cause: baseUrlChange(changes.baseUrl),
      remedy: "Links, feeds and the sitemap will lead there. Check `base_url` and --base-url",
    });
  }
  return doubts;
}

/** Asks, if there is a terminal to ask on, and throws unless the answer is yes. */
export async function confirm(): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY || process.env.CI) return;
  const { createInterface } = await import("node:readline");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    terminal.on("close", () => resolve("")).question("Publish it? [y/N] ", resolve);
  });
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new SiteError({ cause: "Nothing was published" });
}

function removedBy({ pages, files }: Changes): string[] {
  return [...pages.removed, ...files.removed];
}
