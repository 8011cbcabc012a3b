import { decodePath } from "../text/url.ts";

/** What a request asks for. */
export interface Address {
  origin: string;
  /** Decoded, in NFC, from the host's root. Every spelling of a URL gives the same one. */
  path: string;
  /** Empty, or with its question mark. Only redirects use it. */
  query: string;
}

/** The origin ends up in feeds and cache keys, so it may hold nothing that needs escaping. */
const PLAIN_ORIGIN = /^https?:\/\/[\w.:[\]-]+$/;

export function addressOf(request: Request): Address | undefined {
  const url = new URL(request.url);
  if (!PLAIN_ORIGIN.test(url.origin)) return undefined;
  return { origin: url.origin, path: decodePath(url.pathname), query: url.search };
}
