/** What the admin routes and their client say to each other. docs/publishing.md describes it. */

import type { Problem } from "../problem.ts";
import type { BundleId } from "../release/bundle.ts";

export const ADMIN_PATH = "/_admin/";

/** The error by which a client knows that the Worker is too old for what it asked. */
export const NO_SUCH_ROUTE = "There is no admin route with this method and path";

/** An upload batch is a line of this JSON, then the bytes of its bundles, back to back. */
export interface BatchIndex {
  bundles?: [id: BundleId, size: number][];
}

/** Each bundle takes up to two of a request's 1,000 storage calls. */
export const BATCH_BUNDLES = 128;

export interface PublishOrder extends BatchIndex, Resumed {
  release: BundleId;
  /** For a preview: how many seconds its link lasts. */
  preview?: number;
}

export interface Resumed {
  progress?: string;
}

/** With status 202: the work is not done. Upload what is `missing`, and ask again with this `progress`. */
export interface Unfinished extends Resumed {
  missing?: BundleId[];
}

/** A change was made, but may not reach every visitor. */
export interface Warned {
  warnings?: Problem[];
}

export interface Published extends Warned {
  release: BundleId;
  /** The site, or the link to the preview. */
  url: string;
}

export interface ListedRelease {
  release: BundleId;
  /** Milliseconds since 1970. */
  time: number;
  via: "deploy" | "publish";
  live: boolean;
}

export interface Freed {
  releases: number;
  bundles: number;
  /** Resized images and copies of `ttl` data, where there were any. */
  images?: number;
  copies?: number;
  bytes: number;
}

export interface Status {
  /** The live release, and whether the deployed one has been copied into R2. */
  release: BundleId;
  installed: boolean;
  /** That of the live release. Empty if it cannot be read. */
  basePath: string;
  /** The names of the bindings that the Worker lacks. */
  unbound: string[];
  frontCache: boolean;
  /** The digest of its helpers and plugins. */
  code: string | null;
}

/** The most bundles that one request may download. Each may be a fetch of an asset. */
export const DOWNLOAD_BUNDLES = 32;

export interface PurgeRequest {
  paths?: string[];
  prefixes?: string[];
  all?: boolean;
}

/** With any status from 400 up. */
export interface Refused {
  error: string;
  remedy?: string;
}

/** The size of the picture that `doctor` has the Worker resize. */
export const TRIAL_PICTURE = { width: 1600, height: 1200 } as const;
