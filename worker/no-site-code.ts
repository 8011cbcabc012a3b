import type { SiteCode } from "./core/site/code.ts";

/** What `#site-code` means where wrangler.toml's alias does not point it at a site's own helpers and plugins. */
export default { digest: null, helpers: {}, plugins: [] } as SiteCode;
