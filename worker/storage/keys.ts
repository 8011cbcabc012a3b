/** Where things are in R2. KV holds copies of the state and the `i` bundles under the same keys. */
export const KEYS = {
  state: "state",
  /** Then a bundle's id. */
  bundles: "bundles/",
  /** Then a deploy id: how far the copying of its embedded release has come. */
  installs: "installs/",
  /** Then a remote resource's key: the last good copy of `ttl` data. */
  data: "data/",
  /** Then a variant's name. Its `jobKey` says how to make one that the release does not list. */
  images: "images/",
  /** The same, for what was resized for a preview. */
  previewImages: "images/previews/",
  /** Then a variant's name: its resize has begun, and has not ended. */
  resizing: "resizing/",
} as const;

export function jobKey(folder: string, variant: string): string {
  return `${folder}jobs/${variant}`;
}
