import { fileRouteResource } from "../../worker/core/resources/files.ts";
import type { Resolver } from "./resolver.ts";

/** Tells a link in Markdown where the plain file that it names is served. */
export const fileRouteResolver: Resolver<string, string | null> = {
  resource: fileRouteResource,
  async resolve(path, { site, once }) {
    const routes = await once(fileRouteResource.kind, async () => {
      return new Map(site.files.map(({ file, path }) => [file.normalize("NFC"), path]));
    });
    return routes.get(site.contentFolder + path) ?? null;
  },
};
