import { SiteError } from "../../../worker/core/problem.ts";
import type { Answer } from "./http.ts";

/** Cloudflare ended the request. A smaller one may get through. */
export class OutOfCpu extends SiteError {
  constructor(origin: string) {
    super({
      cause: `The Worker at ${origin} ran out of CPU time or memory (Cloudflare's error 1102)`,
      remedy:
        "Try again. The free plan allows 10 ms a request: if it keeps happening, deploy instead, or move to the paid plan",
    });
  }
}

const LET_THROUGH = "In the zone's security settings, add a custom rule that skips it for paths that contain /_admin/";

const FAULTS: Record<string, { cause: string; remedy: string }> = {
  1010: { cause: "Browser Integrity Check blocked the request", remedy: LET_THROUGH },
  1015: { cause: "A rate limiting rule blocked the request", remedy: LET_THROUGH },
  1020: { cause: "A firewall rule blocked the request", remedy: LET_THROUGH },
  1027: {
    cause: "The free plan's requests for today are used up",
    remedy: "Wait until midnight UTC, or move to the paid plan",
  },
  1101: {
    cause: "The Worker threw an exception",
    remedy: "Look at its log, in the dashboard or with `npx wrangler tail`",
  },
};

/** In plain text, JSON or HTML: "error code: 1102", `"error_code":1102`, "Error 1102", `class="cf-error-code">1102`. */
const CODE = /error(?:[ _-]code)?(?:\W|<[^>]*>){1,20}?(1\d{3})\b/i;

/** What went wrong, if Cloudflare answered in the Worker's place. */
export function cloudflareFault({ origin }: URL, { status, headers, body }: Answer): SiteError | undefined {
  if (status < 400) return undefined;
  if (headers["cf-mitigated"] === "challenge") {
    return new SiteError({
      cause: `Cloudflare answered for ${origin} with a challenge for browsers`,
      remedy: LET_THROUGH,
    });
  }
  const code = CODE.exec(body.toString())?.[1] ?? "";
  if (code === "1102") return new OutOfCpu(origin);
  const fault = FAULTS[code];
  return fault && new SiteError({ ...fault, cause: `${fault.cause} (Cloudflare's error ${code} at ${origin})` });
}
