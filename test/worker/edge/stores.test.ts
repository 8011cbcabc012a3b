import { Miniflare } from "miniflare";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { COMPATIBILITY_DATE } from "../../../build-index/cli/deploy/wrangler-config.ts";
import { Calls } from "../../unit/edge/platform/calls.ts";
import { FakeKV, FakeR2 } from "../../unit/edge/platform/stores.ts";

const miniflare = new Miniflare({
  cf: false,
  compatibilityDate: COMPATIBILITY_DATE,
  modules: true,
  script: "export default {}",
  r2Buckets: ["R2"],
  kvNamespaces: ["KV"],
});
afterAll(() => miniflare.dispose());
afterEach(() => void vi.useRealTimers());

/** Long enough for the fake stores to show a write and take the next. The local ones need no time. */
function settle(): void {
  vi.setSystemTime(Date.now() + 61_000);
}

const calls = new Calls();

// What the Worker relies on. The tests that inject faults mean something only if their stores agree with workerd's.
describe.each([
  { name: "the fake", r2: new FakeR2(calls), kv: new FakeKV(calls) },
  { name: "workerd's", r2: await miniflare.getR2Bucket("R2"), kv: await miniflare.getKVNamespace("KV") },
] as { name: string; r2: FakeR2; kv: FakeKV }[])("$name", ({ r2, kv }) => {
  test("R2 gives back what was put, and null for anything else", async () => {
    await r2.put("bytes", new Uint8Array([0, 255, 10]));
    expect([...new Uint8Array((await (await r2.get("bytes"))?.arrayBuffer()) ?? [])]).toEqual([0, 255, 10]);
    expect((await r2.head("bytes"))?.size).toBe(3);
    expect([await r2.get("other"), await r2.head("other")]).toEqual([null, null]);
  });

  test("R2 lets one of two conditional writers through, and answers the other with null", async () => {
    const absent = { onlyIf: { etagDoesNotMatch: "*" } };
    const created = (await Promise.all([r2.put("race", "a", absent), r2.put("race", "b", absent)])).filter(Boolean);
    expect(created).toHaveLength(1);

    settle();
    const unchanged = { onlyIf: { etagMatches: (await r2.get("race"))?.etag } };
    expect(await r2.put("race", "c", unchanged)).not.toBeNull();
    settle();
    expect(await r2.put("race", "d", unchanged)).toBeNull();
    expect(await (await r2.get("race"))?.text()).toBe("c");
  });

  test("R2 lists in order, after a key that need not exist, and deletes many keys at once", async () => {
    for (const key of ["list/c", "list/a", "list/d", "list/b1", "lost"]) await r2.put(key, key);
    const page = await r2.list({ prefix: "list/", startAfter: "list/b", limit: 2 });
    expect([page.objects.map((object) => object?.key), page.truncated]).toEqual([["list/b1", "list/c"], true]);
    expect(page.objects[0]?.uploaded.getTime()).toBeGreaterThan(0);

    await r2.delete(["list/a", "list/b1", "list/c", "list/never"]);
    const rest = await r2.list({ prefix: "list/" });
    expect([rest.objects.map((object) => object?.key), rest.truncated]).toEqual([["list/d"], false]);
  });

  test("KV gives back what was put, in time, until it is deleted", async () => {
    expect(await kv.get("key")).toBeNull();
    await kv.put("key", "é");
    settle();
    expect(await kv.get("key")).toBe("é");
    expect(((await kv.get("key", { type: "arrayBuffer", cacheTtl: 60 })) as ArrayBuffer).byteLength).toBe(2);
    await kv.delete("key");
    settle();
    expect(await kv.get("key")).toBeNull();
  });
});

test("the fake stores lag, remember misses, and limit writes and calls, as the local ones do not", async () => {
  vi.setSystemTime(0);
  const [r2, kv] = [new FakeR2(calls), new FakeKV(calls)];
  for (const store of [r2, kv]) {
    await store.put("key", "first");
    await expect(store.put("key", "second")).rejects.toThrow("one write a second");
  }
  vi.setSystemTime(59_000);
  expect(await kv.get("key")).toBeNull();
  vi.setSystemTime(61_000);
  expect([await kv.get("key"), await calls.asRequest("far", () => kv.get("key"))]).toEqual([null, "first"]);

  const greedy = calls.asRequest("here", () => Promise.all(Array.from({ length: 1001 }, () => r2.head("key"))));
  await expect(greedy).rejects.toThrow("Too many subrequests");
});
