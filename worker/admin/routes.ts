import { type Context, Hono, type MiddlewareHandler } from "hono";
import { ADMIN_PATH, type Refused, type Unfinished } from "../core/http/admin-api.ts";
import { LIMITS } from "../core/limits.ts";
import type { SiteCode } from "../core/site/code.ts";
import { isToken } from "../signing.ts";
import { logFault, Refusal, StorageError } from "../storage/faults.ts";
import { installStep } from "../storage/install.ts";
import { newPrune, type Prune, pruneStep } from "../storage/prune.ts";
import { CALL_BUDGET } from "../storage/release-walk.ts";
import type { Visit } from "../storage/request-context.ts";
import { openProgress, sealProgress } from "./progress.ts";
import { publish, storeParcel } from "./publish.ts";
import { purge } from "./purge.ts";
import { listReleases, rollback } from "./releases.ts";
import { optionalCount, readFields, readParcel } from "./request-body.ts";

type Admin = { Bindings: { visit: Visit } };

const KEPT_RELEASES = 10;

/**
 * The admin routes answer below any prefix, since a Worker on the route example.org/docs/* sees nothing else. There
 * they take only a bare word, which is the URL of no page.
 */
export function isAdminPath(path: string): boolean {
  const at = path.indexOf(ADMIN_PATH);
  return at === 0 || (at > 0 && /^[a-z]+$/.test(path.slice(at + ADMIN_PATH.length)));
}

export function adminRoutes(code: SiteCode): Hono<Admin> {
  const getPath = ({ url }: Request): string => {
    const { pathname } = new URL(url);
    return pathname.slice(pathname.indexOf(ADMIN_PATH) + ADMIN_PATH.length - 1);
  };
  return new Hono<Admin>({ getPath })
    .use(authorize)
    .post("/purge", async (c) => c.json(await purge(c.env.visit, await readFields(c.req.raw, LIMITS.adminJsonBytes))))
    .post("/bundles", async (c) => {
      const parcel = await readParcel(c.req.raw, LIMITS.adminUploadBytes);
      await storeParcel(c.env.visit, parcel);
      return c.json({ stored: parcel.bundles.size });
    })
    .post("/publish", afterInstall, async (c) => {
      const parcel = await readParcel(c.req.raw, LIMITS.adminUploadBytes);
      const outcome = await publish(c.env.visit, parcel, new URL(c.req.url).origin, code);
      return c.json(outcome, "url" in outcome ? 200 : 202);
    })
    .get("/releases", afterInstall, async (c) => c.json({ releases: await listReleases(c.env.visit) }))
    .post("/rollback", afterInstall, async (c) => {
      const fields = await readFields(c.req.raw, LIMITS.adminJsonBytes);
      return c.json({ release: await rollback(c.env.visit, fields, code) });
    })
    .post("/prune", afterInstall, async (c) => {
      const { visit } = c.env;
      const fields = await readFields(c.req.raw, LIMITS.adminUploadBytes);
      const prune = (await openProgress<Prune>(visit, "prune", fields)) ?? newPrune();
      await pruneStep(visit, prune, optionalCount(fields, "keep") ?? KEPT_RELEASES);
      return prune.done ? c.json(prune.freed) : c.json(await sealProgress(visit, "prune", prune), 202);
    })
    .notFound((c) => refuse(c, 404, { error: "There is no admin route with this method and path" }))
    .onError((error, c) => {
      if (error instanceof Refusal) return refuse(c, error.status, { error: error.message, remedy: error.remedy });
      logFault("admin-failed", error, { path: c.req.path });
      return error instanceof StorageError
        ? refuse(c, 503, { error: error.message, remedy: "Try again" })
        : refuse(c, 500, { error: "The Worker failed", remedy: "Look at its log" });
    });
}

const authorize: MiddlewareHandler<Admin> = async (c, next) => {
  c.header("cache-control", "no-store");
  const token = c.env.visit.env.ADMIN_TOKEN;
  const given = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
  if (token && given && (await isToken(given, token))) return next();
  c.header("www-authenticate", "Bearer");
  return refuse(c, 401, {
    error: "The token is wrong or missing",
    remedy:
      "Set ADMIN_TOKEN to the Worker's secret of that name. `npx wrangler secret put ADMIN_TOKEN` sets the secret",
  });
};

/** The deployed release comes first in history, and a large one takes several requests to install. */
const afterInstall: MiddlewareHandler<Admin> = async (c, next) => {
  const { visit } = c.env;
  const unfinished: Unfinished = {};
  const installed = (): boolean => visit.isolate.snapshot?.installed ?? false;
  if (!installed()) await installStep(visit, CALL_BUDGET);
  // A step that was already under way in the background has spent nothing of this request's budget.
  if (!installed() && visit.calls === 0) await installStep(visit, CALL_BUDGET);
  return installed() && visit.calls < CALL_BUDGET / 2 ? next() : c.json(unfinished, 202);
};

function refuse(c: Context<Admin>, status: Refusal["status"] | 401 | 500, body: Refused): Response {
  return c.json(body, status);
}
