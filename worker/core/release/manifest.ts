import type { HostRules } from "../http/host-rules.ts";
import type { Resolution } from "../resources/resource.ts";
import type { SearchIndex, SearchText } from "../search/records.ts";
import type { Body, Link, PageRecord, Route, SectionRecord, TermRecord } from "../site/records.ts";
import type { StoredSettings } from "../site/stored-settings.ts";
import type { Template } from "../templates/engine.ts";
import type { Packed } from "../templates/packed.ts";
import type { Bundle, BundleId, FileRef } from "./bundle.ts";

/** The format that releases are written in, and the oldest that is still read. docs/format.md describes them. */
export const FORMAT = 2;
export const OLDEST_FORMAT = 1;

/** A release is these sorted tables, each from a string key to a record. */
export interface Tables {
  /** One record each, under the empty key. */
  settings: StoredSettings;
  rules: HostRules;
  templates: Template;
  /** Global data, by variable name. */
  data: Packed;
  routes: Route;
  links: Link;
  pages: PageRecord;
  sections: SectionRecord;
  bodies: Body;
  terms: TermRecord;
  lists: List;
  /** Resolved resources, by `Resource.key`. */
  facts: Resolution;
  /** Routes that read more than one request can afford, rendered by the prebuild. Keyed like `routes`. */
  stored: PrerenderedRoute;
  /** What each route read when the prebuild rendered it. Keyed like `routes`. */
  hints: Hints;
  /** One record, under the empty key, if the Worker is to answer searches. */
  search: SearchIndex;
  /** By `textKey`. */
  searchTexts: SearchText;
}

export type TableName = keyof Tables;

/** A list in display order. Its first items are here; the rest are in `r` bundles, each an array under the empty key. */
export interface List {
  length: number;
  head: unknown[];
  chunks: [id: BundleId, length: number][];
}

/**
 * Lets the Worker load all that a route needs at once, rather than find each record through the one before. It names
 * records by key, not by bundle, so that it stays the same when they are edited.
 */
export interface Hints {
  /** Of a table with too many to list, the first and the last. */
  records: Partial<Record<TableName, string[] | { first: string; last: string }>>;
  /** Of lists. */
  chunks?: BundleId[];
}

/** Each chunk of the file is whole UTF-8 text. */
export interface PrerenderedRoute {
  type: string;
  file: FileRef;
  /** Whether `STAND_IN_ORIGIN` stands in the text where the request's origin belongs. */
  needsOrigin: boolean;
}

/** The origin that the prebuild renders with when the site has no base URL. */
export const STAND_IN_ORIGIN = "https://origin.lazuli.invalid";

/**
 * A node of a table's tree. Child `i` holds the keys from `starts[i]` up to the next start. At `height` 0 the children
 * hold records; above it each is an `i` bundle with another node under the empty key.
 */
export interface TableNode {
  height: number;
  starts: string[];
  children: BundleId[];
}

/** The root of a release, under the empty key of an `i` bundle whose id is the release's id. */
export interface Manifest {
  format: number;
  /** The path of the base URL, without a final slash: "" or "/docs". */
  basePath: string;
  /** The digest of the helpers and plugins that the release was checked with. */
  code: string | null;
  /** Whether it holds drafts. */
  drafts: boolean;
  /** A stored release may lack tables that came later. `ReleaseReader` reads those as empty. */
  tables: Record<TableName, TableNode>;
  /** The bundles that a new isolate gets along with the manifest. Format 1 has none. */
  preload?: BundleId[];
  /** Manifests that take over at later times, earliest first, in milliseconds since 1970. */
  schedule: { from: number; manifest: BundleId }[];
}

export function manifestOf(bundle: Bundle): Manifest {
  return bundle.get("") as Manifest;
}

/** The scheduled manifest that has taken over by this time, if any has. */
export function scheduledAt({ schedule }: Manifest, time: number): BundleId | undefined {
  return schedule.findLast(({ from }) => from <= time)?.manifest;
}
