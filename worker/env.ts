/** The bindings that Lazuli needs. A Worker that mounts it may have others beside them. */
export interface Env {
  LAZULI_KV: KVNamespace;
  LAZULI_R2: R2Bucket;
  /** The release that was deployed with this Worker, as private static assets. */
  LAZULI_ASSETS: Fetcher;
  /** A secret. Without it the admin routes are closed. */
  ADMIN_TOKEN?: string;
}
