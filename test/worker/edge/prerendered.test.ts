import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

const POSTS = ["a", "b", "c", "d", "e", "f"];

let site: ServedSite;

// A feed with more text than a request may read, or the caches hold, on a site with no base URL.
beforeAll(async () => {
  const text = "Some wörds of a long post.\n\n".repeat(28_000);
  const posts = POSTS.map((name, index) => [
    `${name}.md`,
    `---\ntitle: ${name}\ndate: 2020-01-1${index}\n---\n${text}`,
  ]);
  site = await serveSite(Object.fromEntries(posts), { baseUrl: undefined });
});
afterAll(() => site.close());

test("a route that was prerendered is streamed with each request's own origin", async () => {
  expect(site.build.manifest.tables.stored.children).not.toEqual([]);
  const tags = new Set<string | null>();
  for (const origin of ["https://one.example", "http://two.example:8080"]) {
    const response = await site.miniflare.dispatchFetch(`${origin}/atom.xml`);
    const feed = (await response.text()).replaceAll("&#x2F;", "/");
    expect(POSTS.filter((name) => feed.includes(`"${origin}/${name}/"`))).toEqual(POSTS);
    expect([feed.includes("lazuli.invalid"), feed.includes("\ufffd")]).toEqual([false, false]);
    expect(feed.length).toBeGreaterThan(4 * 1024 * 1024);
    tags.add(response.headers.get("etag"));
  }
  expect(tags.size).toBe(2);
});
