import { type Context, Hono, type MiddlewareHandler } from "hono";
import { ADMIN_PATH, NO_SUCH_ROUTE, type Refused, type Unfinished } from "../core/http/admin-api.ts";
import { LIMITS } from "../core/limits.ts";
import type { SiteCode } from "../core/site/code.ts";
import { isToken } from "../signing.ts";
import { isBound } from "../storage/bindings.ts";
import { logFault, Refusal, StorageError } from "../storage/faults.ts";
import { installStep } from "../storage/install.ts";
import { newPrune, type Prune, pruneStep } from "../storage/prune.ts";
import { CALL_BUDGET } from "../storage/release-walk.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { download, status, tryResize, tryUpload, unbound } from "./inspect.ts";
import { openProgress, sealProgress } from "./progress.ts";
import { publish, storeUploadBatch } from "./publish.ts";
import { purge } from "./purge.ts";
import { listReleases, rollback } from "./releases.ts";
import { optionalCount, readJsonBody, readUploadBatch, type UploadBatch } from "./request-body.ts";

type Admin = { Bindings: { context: RequestContext } };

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
    .get("/status", async (c) => c.json(await status(c.env.context)))
    .post("/download", async (c) => {
      const bytes = await download(c.env.context, await readJsonBody(c.req.raw, LIMITS.adminJsonBytes));
      return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { "content-type": "application/octet-stream" });
    })
    .post("/tryresize", async (c) => c.json(await tryResize(c.env.context, await batchOf(c))))
    .use(needsBucket)
    .post("/tryupload", async (c) => c.json(await tryUpload(c.env.context, await batchOf(c))))
    .post("/purge", async (c) =>
      c.json(await purge(c.env.context, await readJsonBody(c.req.raw, LIMITS.adminJsonBytes))),
    )
    .post("/bundles", async (c) => {
      const batch = await batchOf(c);
      await storeUploadBatch(c.env.context, batch);
      return c.json({ stored: batch.bundles.size });
    })
    .post("/publish", afterInstall, async (c) => {
      const batch = await batchOf(c);
      const outcome = await publish(c.env.context, batch, new URL(c.req.url).origin, code);
      return c.json(outcome, "url" in outcome ? 200 : 202);
    })
    .get("/releases", afterInstall, async (c) => c.json({ releases: await listReleases(c.env.context) }))
    .post("/rollback", afterInstall, async (c) => {
      const json = await readJsonBody(c.req.raw, LIMITS.adminJsonBytes);
      return c.json(await rollback(c.env.context, json, code));
    })
    .post("/prune", afterInstall, async (c) => {
      const { context } = c.env;
      const json = await readJsonBody(c.req.raw, LIMITS.adminUploadBytes);
      const prune = (await openProgress<Prune>(context, "prune", json)) ?? newPrune();
      await pruneStep(context, prune, optionalCount(json, "keep") ?? KEPT_RELEASES);
      return prune.done ? c.json(prune.freed) : c.json(await sealProgress(context, "prune", prune), 202);
    })
    .notFound((c) => refuse(c, 404, { error: NO_SUCH_ROUTE }))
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
  const token = c.env.context.env.ADMIN_TOKEN;
  const given = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
  if (token && given && (await isToken(given, token))) return next();
  c.header("www-authenticate", "Bearer");
  return refuse(c, 401, {
    error: "The token is wrong or missing",
    remedy:
      "Set ADMIN_TOKEN to the Worker's secret of that name. `npx wrangler secret put ADMIN_TOKEN` sets the secret",
  });
};

const needsBucket: MiddlewareHandler<Admin> = (c, next) => {
  if (!isBound(c.env.context.env, "LAZULI_R2")) throw unbound("LAZULI_R2");
  return next();
};

/** The deployed release comes first in history, and a large one takes several requests to install. */
const afterInstall: MiddlewareHandler<Admin> = async (c, next) => {
  const { context } = c.env;
  const unfinished: Unfinished = {};
  const installed = (): boolean => context.isolate.liveState?.installed ?? false;
  if (!installed()) await installStep(context, CALL_BUDGET);
  // A step that was already under way in the background has spent nothing of this request's budget.
  if (!installed() && context.calls === 0) await installStep(context, CALL_BUDGET);
  return installed() && context.calls < CALL_BUDGET / 2 ? next() : c.json(unfinished, 202);
};

function batchOf(c: Context<Admin>): Promise<UploadBatch> {
  return readUploadBatch(c.req.raw, LIMITS.adminUploadBytes);
}

function refuse(c: Context<Admin>, status: Refusal["status"] | 401 | 500, body: Refused): Response {
  return c.json(body, status);
}
