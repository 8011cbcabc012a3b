import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { HostRules } from "../../worker/core/http/host-rules.ts";
import type { FileRef } from "../../worker/core/release/bundle.ts";
import { type PrerenderedRoute, STAND_IN_ORIGIN } from "../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../worker/core/release/reader.ts";
import type { Resolution } from "../../worker/core/resources/resource.ts";
import type { RenderedRoute, Route } from "../../worker/core/site/records.ts";
import { renderRoute } from "../../worker/core/site/render.ts";
import type { Rendered } from "../../worker/core/site/rendering.ts";
import type { Settings } from "../../worker/core/site/settings.ts";
import { settingsOf } from "../../worker/core/site/stored-settings.ts";
import { loadSiteCode } from "../load/code/bundle.ts";
import { DiskSource } from "../release/disk-source.ts";
import { recordsOf } from "../release/scan.ts";
import type { Build } from "./build.ts";

/** A built release, read from disk and rendered just as the Worker would. */
export interface OpenRelease {
  settings: Settings;
  rules: HostRules;
  /** In the order of their paths. */
  routes(): Iterable<[path: string, route: Route]>;
  route(path: string): Route | undefined;
  /** Where the site has no base URL, feeds and sitemaps use `origin`. */
  render(path: string, route: RenderedRoute, origin?: string): Rendered & { cost: ReleaseReader["cost"] };
  prerendered(path: string): PrerenderedRoute | undefined;
  resource(key: string): Resolution | undefined;
  /** The keys of the resources of one kind. */
  resourceKeys(kind: string): string[];
  readFile(file: FileRef): Iterable<Uint8Array>;
}

export async function openRelease({
  folder,
  manifest: { tables },
  codeModule,
}: Pick<Build, "folder" | "manifest" | "codeModule">): Promise<OpenRelease> {
  const code = await loadSiteCode(codeModule);
  const source = new DiskSource(folder);
  const open = (): ReleaseReader => new ReleaseReader(tables, source);
  return {
    settings: settingsOf(open()),
    rules: open().get("rules", "") as HostRules,
    routes: () => recordsOf<Route>(source, tables.routes),
    route: (path) => open().get("routes", path),
    render(path, route, origin = STAND_IN_ORIGIN) {
      const reader = open();
      return { ...renderRoute({ reader, code, origin, now: Date.now() }, path, route), cost: reader.cost };
    },
    prerendered: (path) => open().get("stored", path),
    resource: (key) => open().get("facts", key),
    resourceKeys: (kind) =>
      Array.from(recordsOf(source, tables.facts), ([key]) => key).filter((key) => key.startsWith(`${kind}:`)),
    *readFile({ chunks }) {
      for (const [id] of chunks) yield readFileSync(join(folder, id));
    },
  };
}
