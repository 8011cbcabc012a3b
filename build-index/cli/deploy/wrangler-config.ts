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
# Without this, adding a route or a custom domain turns the workers.dev address off.
workers_dev = true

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

# Cloudflare answers from its cache without running the Worker. A publish purges it.
# If you add routes of your own, give each a Cache-Control header: one without is kept for 2 hours.
[cache]
enabled = true

# Keeps the Worker's log, which has the cause of every error.
[observability]
enabled = true

# Wrangler creates these two on the first deploy. The account needs R2: subscribe to it in the dashboard first.
[[kv_namespaces]]
binding = "LAZULI_KV"

[[r2_buckets]]
binding = "LAZULI_R2"
bucket_name = "${name}-lazuli-r2"

# Allows "wrangler preview". A preview gets no storage, and serves the content that it was uploaded with.
[previews]
`;
}
