/** Where things are in R2. KV holds copies of the state and the `i` bundles under the same keys. */
export const KEYS = {
  state: "state",
  /** Then a bundle's id. */
  bundles: "bundles/",
  /** Then a deploy id: how far the copying of its embedded release has come. */
  installs: "installs/",
  /** Then the digest of a request: the last good copy of `ttl` data. */
  data: "data/",
} as const;
