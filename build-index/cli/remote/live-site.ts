import { SiteError } from "../../../worker/core/problem.ts";
import type { LiveSiteFlags } from "../flags.ts";
import type { LiveSite } from "./connection.ts";

export function liveSiteOf({ to }: LiveSiteFlags): LiveSite {
  const token = process.env.ADMIN_TOKEN?.trim();
  if (token) return { url: to, token };
  throw new SiteError({
    cause: "ADMIN_TOKEN is not set",
    remedy: "Set it to the secret that the Worker was given with `npx wrangler secret put ADMIN_TOKEN`",
  });
}
