/** A site's `_redirects` and `_headers` files, parsed. They mean what they do on Cloudflare Pages. */
export interface HostRules {
  redirects: { from: string; to: string; status: number }[];
  headers: { pattern: string; set: [name: string, value: string][]; unset: string[] }[];
}
