import { parse, serialize } from "hono/utils/cookie";
import type { Address } from "../core/http/address.ts";
import type { HeaderList } from "../core/http/headers.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { encodePath } from "../core/text/url.ts";
import { seal, unseal } from "../signing.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { plain } from "./respond.ts";

export const PREVIEW_COOKIE = "lazuli_preview";

const PREVIEW_PATH = "/_preview/";
const EXIT = "exit";
/** Browsers keep no cookie for longer. */
const LONGEST_COOKIE_SECONDS = 400 * 24 * 3600;

/** Set on every response of a preview, over whatever it had. */
export const PREVIEW_HEADERS: HeaderList = [
  ["cache-control", "private, no-store"],
  ["cdn-cache-control", "no-store"],
  ["cloudflare-cdn-cache-control", "no-store"],
  ["x-robots-tag", "noindex, nofollow"],
];

/** The link to a preview, below the base URL. */
export async function previewPath(context: RequestContext, release: BundleId, expires: number): Promise<string> {
  return PREVIEW_PATH + (await seal(context.env.ADMIN_TOKEN ?? "", "preview", `${release}.${expires}`));
}

/** The answer to a preview's link, which trades it for a cookie, or to the way out. Undefined for any other path. */
export async function followPreviewLink(
  context: RequestContext,
  { origin, path }: Address,
): Promise<Response | undefined> {
  const at = path.lastIndexOf(PREVIEW_PATH);
  const pass = path.slice(at + PREVIEW_PATH.length);
  if (at === -1 || !(pass === EXIT || /^[0-9a-f]{64}\./.test(pass))) return undefined;
  const preview = await previewOf(context, pass);
  if (!preview && pass !== EXIT)
    return plain(403, "This preview link has expired, or is not genuine", PREVIEW_HEADERS.slice(1));

  const home = encodePath(`${path.slice(0, at)}/`).replace(/^\/+/, "/");
  const cookie = serialize(PREVIEW_COOKIE, preview ? pass : "", {
    path: "/",
    maxAge: preview ? Math.min(Math.ceil((preview.expires - Date.now()) / 1000), LONGEST_COOKIE_SECONDS) : 0,
    httpOnly: true,
    sameSite: "Lax",
    secure: origin.startsWith("https:"),
  });
  return new Response(null, { status: 302, headers: [["location", home], ["set-cookie", cookie], ...PREVIEW_HEADERS] });
}

/** The release that the request's cookie opens. With a bad or expired one, the live site is served. */
export async function previewedRelease(context: RequestContext, request: Request): Promise<BundleId | undefined> {
  const pass = parse(request.headers.get("cookie") ?? "", PREVIEW_COOKIE)[PREVIEW_COOKIE];
  return pass ? (await previewOf(context, pass))?.release : undefined;
}

async function previewOf(
  { env }: RequestContext,
  pass: string,
): Promise<{ release: BundleId; expires: number } | undefined> {
  const text = env.ADMIN_TOKEN ? await unseal(env.ADMIN_TOKEN, "preview", pass) : undefined;
  const [release, expires] = text?.split(".") ?? [];
  return release && Date.now() < Number(expires) ? { release, expires: Number(expires) } : undefined;
}
