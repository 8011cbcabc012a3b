const DEFAULT_SECONDS = { 200: 7200, 301: 1200, 404: 180 };

interface Entry {
  response: Response;
  until: number;
  tags: string[];
  /** The request's values of the headers that the response varies by. */
  varied: [string, string | null][];
}

/** Workers Cache as its documentation describes it: one for the world, with neither host nor cookies in its key. */
export class FakeFrontCache {
  isRateLimited = false;
  readonly #entries = new Map<string, Entry[]>();

  async purge({ tags }: { tags: string[] }) {
    if (this.isRateLimited) return { success: false, errors: [{ code: 1134, message: "Rate limited" }] };
    if (tags.length > 100) throw new Error("At most 100 tags");
    const isSpared = (entry: Entry) => !tags.some((tag) => entry.tags.includes(tag.toLowerCase()));
    for (const [key, entries] of this.#entries) this.#entries.set(key, entries.filter(isSpared));
    return { success: true, errors: [] };
  }

  async fetch(request: Request, worker: () => Response | Promise<Response>): Promise<Response> {
    if (request.method !== "GET") return worker();
    const key = request.url.slice(new URL(request.url).origin.length);
    const suits = ({ until, varied }: Entry) =>
      until > Date.now() && varied.every(([name, value]) => request.headers.get(name) === value);
    const held = this.#entries.get(key)?.find(suits)?.response;
    if (held) {
      const isKnown = held.headers.has("etag") && request.headers.get("if-none-match") === held.headers.get("etag");
      return withStatus(isKnown ? new Response(null, { status: 304 }) : held.clone(), "HIT");
    }

    const response = await worker();
    const list = (name: string) => response.headers.get(name)?.toLowerCase().split(/, */) ?? [];
    const entry = {
      response: response.clone(),
      until: Date.now() + 1000 * secondsOf(response),
      tags: list("cache-tag").filter((tag) => /^[!-~]{1,1024}$/.test(tag)),
      varied: list("vary").map((name) => [name, request.headers.get(name)]),
    };
    this.#entries.set(key, [entry, ...(this.#entries.get(key) ?? [])]);
    return withStatus(response, "MISS");
  }
}

function secondsOf({ status, headers }: Response): number {
  const control = headers.get("cloudflare-cdn-cache-control") ?? headers.get("cache-control");
  if (headers.has("set-cookie") || status === 304 || /no-store|private/.test(control ?? "")) return 0;
  return Number(control === null ? (DEFAULT_SECONDS[status] ?? 0) : (/max-age=(\d+)/.exec(control)?.[1] ?? 0));
}

function withStatus(response: Response, status: string): Response {
  const copy = new Response(response.body, response);
  copy.headers.set("cf-cache-status", status);
  return copy;
}
