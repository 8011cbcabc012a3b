import { Hono } from "hono";
import { adminRoutes, isAdminPath } from "./admin/routes.ts";
import type { SiteCode } from "./core/site/code.ts";
import type { Env } from "./env.ts";
import { fromMemory, serveSite } from "./routes/site.ts";
import { Isolate } from "./storage/isolate.ts";
import { RequestContext } from "./storage/request-context.ts";

/**
 * The site and its admin routes. It answers every path, so mount it after your own.
 *
 * @example
 * new Hono().get("/api/time", (c) => c.json(Date.now())).route("/", createApp(code));
 */
export function createApp(code: SiteCode): Hono<{ Bindings: Env }> {
  const isolate = new Isolate(code.digest);
  const admin = adminRoutes(code);

  // One synchronous handler, so that a cached page passes through no middleware chain and no promise.
  return new Hono<{ Bindings: Env }>().all("*", (c) => {
    const context = new RequestContext(isolate, c.req.url, c.env, c.executionCtx);
    if (isAdminPath(c.req.path)) return admin.fetch(c.req.raw, { context });
    return fromMemory(c.req.raw, context) ?? serveSite(c.req.raw, context, code);
  });
}
