import type { Calls } from "./calls.ts";

const KV_LAG_MS = 60_000;
const WRITE_INTERVAL_MS = 1000;

interface Stored {
  bytes: Buffer;
  time: number;
}

interface Condition {
  etagMatches?: string;
  etagDoesNotMatch?: string;
}

function refuseHurriedWrite(earlier: Stored | undefined): void {
  if (earlier && Date.now() - earlier.time < WRITE_INTERVAL_MS) throw new Error("429: one write a second to a key");
}

function arrayBufferOf(bytes: Buffer): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

/** The part of R2 that Lazuli uses. Strongly consistent. */
export class FakeR2 {
  readonly objects = new Map<string, Stored & { etag: string }>();
  #writes = 0;

  constructor(private readonly calls: Calls) {}

  head(key: string) {
    return this.calls.make({ store: "R2", method: "head", key }, () => this.#describe(key));
  }

  get(key: string) {
    return this.calls.make({ store: "R2", method: "get", key }, () => {
      const bytes = this.objects.get(key)?.bytes;
      if (!bytes) return null;
      return {
        ...this.#describe(key),
        body: new Blob([bytes]).stream(),
        arrayBuffer: async () => arrayBufferOf(bytes),
        text: async () => bytes.toString(),
        json: async () => JSON.parse(bytes.toString()),
      };
    });
  }

  put(key: string, value: string | Uint8Array, { onlyIf }: { onlyIf?: Condition } = {}) {
    return this.calls.make({ store: "R2", method: "put", key }, () => {
      const earlier = this.objects.get(key);
      if (onlyIf?.etagMatches !== undefined && onlyIf.etagMatches !== earlier?.etag) return null;
      if (onlyIf?.etagDoesNotMatch === "*" && earlier) return null;
      refuseHurriedWrite(earlier);
      this.objects.set(key, { bytes: Buffer.from(value), time: Date.now(), etag: `etag${++this.#writes}` });
      return this.#describe(key);
    });
  }

  delete(keys: string | string[]) {
    const all = [keys].flat();
    return this.calls.make({ store: "R2", method: "delete", key: all.join() }, () => {
      if (all.length > 1000) throw new Error("At most 1,000 keys");
      for (const key of all) this.objects.delete(key);
    });
  }

  list({ prefix = "", startAfter = "", limit = 1000 } = {}) {
    return this.calls.make({ store: "R2", method: "list", key: prefix }, () => {
      const keys = [...this.objects.keys()].filter((key) => key.startsWith(prefix) && key > startAfter).sort();
      return { objects: keys.slice(0, limit).map((key) => this.#describe(key)), truncated: keys.length > limit };
    });
  }

  #describe(key: string) {
    const object = this.objects.get(key);
    return object ? { key, size: object.bytes.length, etag: object.etag, uploaded: new Date(object.time) } : null;
  }
}

/** The part of KV that Lazuli uses. A write shows a minute later, and a data centre remembers what it read, or missed. */
export class FakeKV {
  /** Each key's writes, oldest first. */
  readonly writes = new Map<string, Stored[]>();
  readonly #remembered = new Map<string, { bytes: Buffer | undefined; until: number }>();

  constructor(private readonly calls: Calls) {}

  get(key: string, { type = "text", cacheTtl = 60 } = {}) {
    const place = `${this.calls.centre} ${key}`;
    return this.calls.make({ store: "KV", method: "get", key }, () => {
      let seen = this.#remembered.get(place);
      if (!seen || seen.until <= Date.now()) {
        const bytes = this.writes.get(key)?.findLast(({ time }) => time + KV_LAG_MS <= Date.now())?.bytes;
        seen = { bytes, until: Date.now() + 1000 * cacheTtl };
        this.#remembered.set(place, seen);
      }
      if (!seen.bytes) return null;
      return type === "text" ? seen.bytes.toString() : arrayBufferOf(seen.bytes);
    });
  }

  put(key: string, value: string | Uint8Array) {
    return this.calls.make({ store: "KV", method: "put", key }, () => {
      const earlier = this.writes.get(key) ?? [];
      refuseHurriedWrite(earlier.at(-1));
      this.writes.set(key, [...earlier, { bytes: Buffer.from(value), time: Date.now() }]);
    });
  }

  delete(key: string) {
    return this.calls.make({ store: "KV", method: "delete", key }, () => void this.writes.delete(key));
  }
}

/** The Cache API: one cache for each data centre. */
export class FakeCache {
  readonly entries = new Map<string, { body: ArrayBuffer; headers: Headers; until: number }>();

  constructor(private readonly calls: Calls) {}

  match(request: string | Request) {
    const { url: key, headers } = new Request(request);
    const [, first, last] = /(\d+)-(\d+)/.exec(headers.get("range") ?? "") ?? [];
    const place = `${this.calls.centre} ${key}`;
    return this.calls.make({ store: "cache", method: "get", key }, () => {
      const entry = this.entries.get(place);
      if (!entry || entry.until <= Date.now()) return undefined;
      if (!first) return new Response(entry.body, { headers: entry.headers });
      return new Response(entry.body.slice(Number(first), Number(last) + 1), { status: 206 });
    });
  }

  async put(key: string, response: Response) {
    const place = `${this.calls.centre} ${key}`;
    const seconds = Number(/max-age=(\d+)/.exec(response.headers.get("cache-control") ?? "")?.[1] ?? 0);
    const entry = { body: await response.arrayBuffer(), headers: response.headers, until: Date.now() + 1000 * seconds };
    return this.calls.make({ store: "cache", method: "put", key }, () => void this.entries.set(place, entry));
  }
}
