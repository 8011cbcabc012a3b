/** All that the package exports. This file becomes its declarations; the app itself is worker/index.ts. */

import type { Hono } from "hono";

export type * from "../build-index/load/code/types.ts";

/**
 * The site and its admin routes, as a Hono app. It answers every path, so mount it after your own.
 *
 * @example
 * export default new Hono().get("/api/time", (c) => c.json(Date.now())).route("/", lazuli);
 */
declare const lazuli: Hono;
export default lazuli;
