import type { RemoteRequest } from "../data/remote.ts";
import type { ReleaseReader } from "../release/reader.ts";
import type { ResourceRequest } from "../resources/resource.ts";
import type { SiteCode } from "./code.ts";

/** All that rendering needs. The Worker and the prebuild each supply their own. */
export interface RenderContext {
  reader: ReleaseReader;
  code: SiteCode;
  /** Such as "https://example.org". It stands in for the base URL in feeds and sitemaps where the site has none. */
  origin: string;
  /** Milliseconds since 1970. */
  now: number;
  /** Only the Worker has one. */
  liveData?: LiveData;
}

export interface Rendered {
  body: string;
  /** The Content-Type. */
  type: string;
  /** When the body stops being true, if it used the clock or live data. */
  expires: number | null;
  /** What must exist for the body to work, such as the resized images that it links to. */
  declared: ResourceRequest[];
}

/** Remote data that is fetched again while a release is live. */
export interface LiveData {
  /**
   * The newest good copy, refreshed once it is `ttl` seconds old. Its text is null while there is none, and the copy
   * in the release then serves. A response that `validate` throws on is not a good copy. May throw `PENDING`.
   */
  get(request: RemoteRequest, ttl: number, validate: (text: string) => void): { text: string | null; expires: number };
}
