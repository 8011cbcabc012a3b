import type { Warned } from "../core/http/admin-api.ts";
import { manifestOf } from "../core/release/manifest.ts";
import { decodePath } from "../core/text/url.ts";
import { Bundles } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import { purgeFrontCache } from "../storage/front-cache.ts";
import { type PurgeOrder, withPurge } from "../storage/purges.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { changeState, readState } from "../storage/state-store.ts";
import type { JsonBody } from "./request-body.ts";
import { warned } from "./switch.ts";

const USAGE = 'Send {"paths": ["/about/"]}, {"prefixes": ["/blog/"]} or {"all": true}';

export async function purge(context: RequestContext, json: JsonBody): Promise<{ purged: PurgeOrder } & Warned> {
  const order = orderOf(json);
  const stored = await readState(context);
  const manifest = manifestOf(await Bundles.serving(context, stored.liveState).load(stored.liveState.release));
  const basePath = decodePath(manifest.basePath);
  const fromRoot = (path: string): string => (`${path}/`.startsWith(`${basePath}/`) ? path : basePath + path);
  const purged = { all: order.all, paths: order.paths.map(fromRoot), prefixes: order.prefixes.map(fromRoot) };
  await changeState(
    context,
    (state) => ({ ...state, purges: withPurge(state.purges, purged, state.number + 1) }),
    stored,
  );
  return { purged, ...warned(await purgeFrontCache(context, purged)) };
}

function orderOf({ all = false, paths = [], prefixes = [], ...others }: JsonBody): PurgeOrder {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new Refusal(400, `A purge has no \`${unknown.slice(0, 40)}\``, USAGE);
  if (typeof all !== "boolean") throw new Refusal(400, "`all` must be true or false", USAGE);
  const order = { all, paths: pathsOf(paths, "paths"), prefixes: pathsOf(prefixes, "prefixes") };
  if (!all && order.paths.length + order.prefixes.length === 0)
    throw new Refusal(400, "Nothing is named to purge", USAGE);
  return order;
}

/** Takes whole URLs too, as copied from a browser. */
function pathsOf(list: unknown, name: string): string[] {
  const refusal = new Refusal(400, `\`${name}\` must be a list of paths that start with a slash, or of URLs`, USAGE);
  if (!Array.isArray(list)) throw refusal;
  return list.map((item: unknown) => {
    if (typeof item !== "string" || !/^(\/|https?:\/\/)/.test(item)) throw refusal;
    return decodePath(item.replace(/^https?:\/\/[^/?#]*|[?#].*/gs, "") || "/");
  });
}
