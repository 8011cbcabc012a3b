import type { Problem } from "../../worker/core/problem.ts";
import type { BundleId } from "../../worker/core/release/bundle.ts";
import type { Manifest } from "../../worker/core/release/manifest.ts";
import type { PlainFile } from "../model/site.ts";

export interface BuildOptions {
  /** The site's folder. */
  site: string;
  /** Where caches and bundles live. */
  state: string;
  baseUrl?: string;
  config?: string;
  drafts?: boolean;
  passthrough?: string[];
  /** What templates see as `config.mode`. */
  mode?: "build" | "serve" | "check";
  /** Does everything, hooks too, but leaves no release behind. */
  dryRun?: boolean;
  /** The release is to be exported, so it leaves out what only the Worker can serve. */
  isStatic?: boolean;
  /** What hooks are told. */
  runMode?: "build" | "watch" | "serve";
  progress?(stage: string, done: number, total: number): void;
}

/** A finished, checked release on disk. */
export interface Build {
  id: BundleId;
  manifest: Manifest;
  /** The folder that holds this release's bundles, each in a file named by its id. */
  folder: string;
  /** Every bundle of the release. */
  bundles: ReadonlySet<BundleId>;
  /** The site's root, and the folders outside it that hold sources. Absolute. */
  root: string;
  outside: string[];
  /** Where documents are, from the root: a document's file is this and its id. */
  contentFolder: string;
  /** A self-contained ES module whose default export is the `SiteCode`. Absolute. */
  codeModule: string;
  /** The sources of the routes that are plain files. */
  files: readonly PlainFile[];
  /** How many of its pages and sections are drafts. */
  drafts: number;
  /** Whether it has nothing but what Lazuli gives every site: a bare home page, a sitemap and so on. */
  isEmpty: boolean;
  counts: { pages: number; sections: number; files: number; routes: number; compiled: number; checked: number };
  warnings: Problem[];
}
