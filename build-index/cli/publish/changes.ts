import type { BundleId } from "../../../worker/core/release/bundle.ts";
import type { Manifest, TableName } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { Route } from "../../../worker/core/site/records.ts";
import { decodePath } from "../../../worker/core/text/url.ts";
import type { Build } from "../../pipeline/build.ts";
import { changedKeys, recordsOf } from "../../release/scan.ts";
import type { LiveSite } from "../remote/connection.ts";
import { LiveRelease } from "../remote/live-release.ts";

/** Sorted paths from the host's root. */
export type UrlChanges = Record<"added" | "changed" | "removed", string[]>;

/** What a release changes on a live site. */
export interface Changes {
  /** Every URL but a file's: listings, feeds and redirects too. */
  pages: UrlChanges;
  files: UrlChanges;
  /** Whether over half of the live site's articles and files go, or over half of all its URLs. */
  removesMost: boolean;
  /** What else differs, which can change any page: "templates", "config" and so on. */
  shared: string[];
  /** Empty stands for none. */
  baseUrl?: { from: string; to: string };
}

type RouteChange = { path: string; before?: Route; after?: Route };

const DOCUMENT_TABLES = ["pages", "sections", "bodies"] as const;
const SHARED_TABLES = { settings: "config", templates: "templates", data: "data", rules: "_redirects or _headers" };

/** Compares a build with the live `release`. It reads only the bundles that the two do not share. */
export async function changesOf(build: Build, live: LiveSite, release: BundleId): Promise<Changes> {
  const remote = new LiveRelease(live, build.folder);
  const { source } = remote;
  const [old, current] = [await remote.manifest(release), build.manifest];
  const differs = (table: TableName): boolean =>
    JSON.stringify(old.tables[table]) !== JSON.stringify(current.tables[table]);
  const compared = (["settings", "routes", "facts", ...DOCUMENT_TABLES] as const).filter(differs);
  await remote.downloadTables(compared.map((table) => old.tables[table]));

  const [before, after] = [new ReleaseReader(old.tables, source), new ReleaseReader(current.tables, source)];
  const keysOf = (table: TableName): string[] =>
    differs(table) ? changedKeys(source, old.tables[table], current.tables[table]) : [];
  const urlOf = ({ basePath }: Manifest, key: string): string => decodePath(basePath) + key;

  const inPlace = (): RouteChange[] => {
    const ids = DOCUMENT_TABLES.flatMap(keysOf);
    const edited = ids.flatMap((id) => (after.get("pages", id) ?? after.get("sections", id))?.path ?? []);
    return Array.from(new Set([...keysOf("routes"), ...edited]), (key) => ({
      path: urlOf(current, key),
      before: before.get("routes", key),
      after: after.get("routes", key),
    }));
  };
  const allOf = (manifest: Manifest, side: "before" | "after"): RouteChange[] =>
    Array.from(recordsOf<Route>(source, manifest.tables.routes), ([key, route]) => ({
      path: urlOf(manifest, key),
      [side]: route,
    }));
  const routes = old.basePath === current.basePath ? inPlace() : [...allOf(old, "before"), ...allOf(current, "after")];

  const shared = new Set(
    Object.entries(SHARED_TABLES).flatMap(([table, name]) => (differs(table as TableName) ? name : [])),
  );
  if (keysOf("facts").some((key) => before.get("facts", key) && after.get("facts", key))) shared.add("data");
  const [from = "", to = ""] = [before, after].map((reader) => reader.get("settings", "")?.baseUrl);
  return {
    pages: sorted(routes.filter((change) => !isFile(change))),
    files: sorted(routes.filter(isFile)),
    removesMost: removesMost(routes, build.counts),
    shared: [...shared],
    baseUrl: from === to ? undefined : { from, to },
  };
}

function isFile({ before, after }: RouteChange): boolean {
  return (after ?? before)?.kind === "file";
}

function sorted(routes: readonly RouteChange[]): UrlChanges {
  const where = (test: (change: RouteChange) => unknown): string[] =>
    routes
      .filter(test)
      .map(({ path }) => path)
      .sort();
  return {
    added: where(({ before, after }) => after && !before),
    changed: where(({ before, after }) => after && before),
    removed: where(({ before, after }) => before && !after),
  };
}

/** Every site has a home, a sitemap and so on, which would outweigh all the articles of a small one. */
function removesMost(routes: readonly RouteChange[], counts: Build["counts"]): boolean {
  const outnumbersKept = (changes: readonly RouteChange[], total: number): boolean => {
    const { added, removed } = sorted(changes);
    return removed.length > Math.max(0, total - added.length);
  };
  const own = routes.filter((change) => isFile(change) || (change.after ?? change.before)?.kind === "page");
  return outnumbersKept(routes, counts.routes) || outnumbersKept(own, counts.pages + counts.files);
}
