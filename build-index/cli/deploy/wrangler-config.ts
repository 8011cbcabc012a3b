export const COMPATIBILITY_DATE = "2026-04-01";

export interface WranglerProject {
  /** The Worker's name. */
  name: string;
  /** What `wrangler dev` watches, from the project's folder. */
  sources: string[];
}

/** The text of a wrangler.toml that deploys what `lazuli build` leaves in .lazuli/. */
export function wranglerConfig({ name, sources }: WranglerProject): string {
  return `name = "${name}"
compatibility_date = "${COMPATIBILITY_DATE}"
main = ".lazuli/worker.js"

# The prebuild. It writes everything that this file names in .lazuli/.
[build]
command = "npx --no lazuli build"
watch_dir = [${sources.map((source) => JSON.stringify(source)).join(", ")}]

# The site's own helpers and plugins.
[alias]
"#site-code" = "./.lazuli/site-code.js"

# The release rides along with each deploy. Running the Worker first keeps it private.
[assets]
directory = ".lazuli/assets"
binding = "LAZULI_ASSETS"
run_worker_first = true

# Wrangler creates these two on the first deploy.
[[kv_namespaces]]
binding = "LAZULI_KV"

[[r2_buckets]]
binding = "LAZULI_R2"
`;
}
