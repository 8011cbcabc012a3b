import { outputPathOf } from "../../worker/core/text/path.ts";
import type { HookResult } from "../load/code/types.ts";
import type { OpenRelease } from "./open.ts";

/** What `after` hooks are told of each rendered route. Its content is rendered only when read. */
export function hookResults(release: OpenRelease, contentFolder: string): HookResult[] {
  const results: HookResult[] = [];
  for (const [path, route] of release.routes()) {
    if (route.kind === "file" || route.kind === "redirect") continue;
    results.push({
      input_path: "id" in route ? contentFolder + route.id : null,
      output_path: outputPathOf(path),
      url: path,
      get content(): string {
        return release.render(path, route).body;
      },
    });
  }
  return results;
}
