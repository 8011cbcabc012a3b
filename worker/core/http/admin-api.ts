/** What the admin routes and their client say to each other. docs/publishing.md describes it. */

import type { BundleId } from "../release/bundle.ts";

export const ADMIN_PATH = "/_admin/";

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

export interface Published {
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
  bytes: number;
}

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
