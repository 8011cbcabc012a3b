import type { HeaderList } from "../core/http/headers.ts";
import type { Redirect } from "../core/http/match-route.ts";
import { encodePath } from "../core/text/url.ts";
import type { Bundles } from "../storage/bundles.ts";
import type { Representation } from "./representation.ts";
import { type ByteRange, streamFile, streamObject } from "./streams.ts";

/** Answers a GET or HEAD with the content, or with a part of it or a 304 if the request asks for that. */
export async function respond(
  request: Request,
  status: number,
  content: Representation,
  bundles: Bundles,
): Promise<Response> {
  const { body } = content;
  const headers = new Headers(content.headers);
  if (status !== 200) for (const name of ["etag", "accept-ranges"]) headers.delete(name);
  if (isUnchanged(request, headers)) return new Response(null, { status: 304, headers });

  const held = body instanceof Uint8Array;
  const size = held ? body.length : "key" in body ? body.size : body.file.size;
  const range = request.method === "GET" ? rangeOf(request, headers, size) : undefined;
  if (range === "unsatisfiable") return plain(416, "Range Not Satisfiable", [["content-range", `bytes */${size}`]]);
  if (range) headers.set("content-range", `bytes ${range.start}-${range.end - 1}/${size}`);

  const init = initOf(range ? 206 : status, headers);
  if (request.method === "HEAD") {
    if (!("origin" in body && body.origin)) headers.set("content-length", String(size));
    return new Response(null, init);
  }
  if ("key" in body) return new Response(await streamObject(bundles.context, body.key), init);
  return new Response(held ? body.subarray(range?.start, range?.end) : await streamFile(bundles, body, range), init);
}

/** A file that `_headers` declares compressed is so already, and workerd would compress it again. */
export function initOf(status: number, headers: Headers): ResponseInit {
  return headers.has("content-encoding") ? { status, headers, encodeBody: "manual" } : { status, headers };
}

/** The request's query is passed on, unless the destination has one of its own. */
export function redirect({ location, status }: Redirect, query: string, headers: HeaderList): Response {
  const target = location.includes("?") ? location : location.replace(/#|$/, (hash) => query + hash);
  return new Response(null, { status, headers: [...headers, ["location", target.replace(/[^!-~]+/g, encodePath)]] });
}

/** A bare status that no cache keeps. */
export function plain(status: number, text: string, headers: HeaderList = []): Response {
  return new Response(`${text}\n`, {
    status,
    headers: [["content-type", "text/plain; charset=utf-8"], ["cache-control", "no-store"], ...headers],
  });
}

/** The comparison is weak, as Cloudflare weakens the tag of a response that it compresses. */
function isUnchanged(request: Request, headers: Headers): boolean {
  const etag = headers.get("etag")?.replace("W/", "");
  const known = request.headers.get("if-none-match");
  return !!etag && !!known && known.split(",").some((tag) => ["*", etag].includes(tag.trim().replace("W/", "")));
}

/** Undefined for the whole body, which is also the answer to several ranges or a malformed one. */
function rangeOf(request: Request, headers: Headers, size: number): ByteRange | "unsatisfiable" | undefined {
  const [, first = "", last = ""] = /^bytes=(\d*)-(\d*)$/i.exec(request.headers.get("range") ?? "") ?? [];
  const condition = request.headers.get("if-range");
  if (!headers.has("accept-ranges") || (!first && !last) || (condition && condition !== headers.get("etag")))
    return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  return start < end ? { start, end } : "unsatisfiable";
}
