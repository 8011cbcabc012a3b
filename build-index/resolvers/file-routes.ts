import { fileRouteFact } from "../../worker/core/site/markdown/links.ts";
import type { Answerer } from "./resolver.ts";

/** Tells a link in Markdown where the plain file that it names is served. */
export const fileRouteAnswerer: Answerer<string, string | null> = {
  fact: fileRouteFact,
  async answer(path, { site, once }) {
    const routes = await once(fileRouteFact.kind, async () => {
      return new Map(site.files.map(({ file, path }) => [file.normalize("NFC"), path]));
    });
    return routes.get(site.contentFolder + path) ?? null;
  },
};
