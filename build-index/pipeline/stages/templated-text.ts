import { SiteError } from "../../../worker/core/problem.ts";
import { type Manifest, STAND_IN_ORIGIN } from "../../../worker/core/release/manifest.ts";
import { renderContent } from "../../../worker/core/site/render.ts";
import { loadSiteCode } from "../../load/code/bundle.ts";
import type { Document } from "../../model/site.ts";
import type { ResourceCache } from "../../resolvers/resource-cache.ts";
import { TrackingReader } from "../incremental/reads.ts";
import type { Run } from "../run.ts";
import { Runner } from "../threads/runner.ts";

/** The HTML of bodies that are templates, by id. The release holds none, but a search index needs it. */
export async function renderTemplatedText(
  { stage, folder, source }: Run,
  templated: readonly Document[],
  tables: Partial<Manifest["tables"]>,
  resources: ResourceCache,
): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  if (templated.length === 0) return texts;
  const code = await loadSiteCode(stage.codeModule);
  const client = new Runner(
    { ...stage, tables },
    { folder, source },
    async (request) => (await resources.lookUp(request)).resolution,
  );
  for (const { id, path, lang } of templated) {
    const reader = new TrackingReader(tables, source, client);
    const context = { reader, code, origin: STAND_IN_ORIGIN, now: stage.now };
    try {
      texts.set(id, await reader.rounds.run(() => renderContent(context, { id, path, lang })));
    } catch (error) {
      // The render stage reports it, with the routes that it fails.
      if (!(error instanceof SiteError)) throw error;
    }
  }
  return texts;
}
