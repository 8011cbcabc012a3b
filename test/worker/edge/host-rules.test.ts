import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

let site: ServedSite;

beforeAll(async () => {
  site = await serveSite({
    "config.toml": 'base_url = "https://example.org"',
    "templates/index.html": "home",
    "static/shadowed.txt": "never seen",
    "static/app/index.html": "app",
    "static/v2/data.txt": "data",
    "static/files/a.txt": "a",
    "static/packed.txt.gz": gzipSync("unpacked"),
    "static/404.html": "a file for 404",
    "static/_redirects": `
      /plain /target
      /shadowed.txt /target 301
      /blog/* /posts/:splat 308
      /by/:year/:slug /posts/:slug?year=:year#top
      /café /thé
      /go/* /:splat
      /out* https://other.example:splat
      /port/* https://other.example:8443/:splat
      /spa/* /app/index.html 200
      /v1/* /v2/:splat 200`,
    "static/_headers": `
      /*
        X-Everywhere: yes
        X-List: one
      /files/:name
        X-List: two
        X-Name: :name
        Cache-Control: private, no-store
        ! X-Everywhere
      /spa/*
        X-Rest: :splat
      /packed.txt.gz
        Content-Encoding: gzip
      https://:site.example/*
        X-Robots-Tag: noindex`,
  });
});
afterAll(() => site.close());

test.each([
  ["/plain", 302, "/target"],
  ["/plain?a=1", 302, "/target?a=1"],
  ["/shadowed.txt", 301, "/target"],
  ["/blog/2020/a%20b/", 308, "/posts/2020/a%20b/"],
  ["/by/2020/hello?ignored", 302, "/posts/hello?year=2020#top"],
  ["/caf%C3%A9", 302, "/th%C3%A9"],
  ["/port/x", 302, "https://other.example:8443/x"],
  ["/go//evil.example", 302, "/evil.example"],
  ["/go/%5Cevil.example", 302, "/%5Cevil.example"],
  ["/go/%09/evil.example", 302, "/%09/evil.example"],
  ["/go/a%0D%0Aset-cookie:x", 302, "/a%0D%0Aset-cookie:x"],
  ["/out.evil.example", 302, "https://other.example/.evil.example"],
  ["/out@evil.example", 302, "https://other.example/@evil.example"],
])("%s redirects with %i to %s", async (path, status, location) => {
  const response = await site.fetch(path);
  expect([response.status, response.headers.get("location")]).toEqual([status, location]);
});

test.each([
  ["/spa/any/thing", 200, "app"],
  ["/v1/data.txt", 200, "data"],
  ["/v1/nope.txt", 404, "a file for 404"],
  ["/by/2020", 404, "a file for 404"],
  ["/_redirects", 404, "a file for 404"],
  ["/packed.txt.gz", 200, "unpacked"],
])("%s answers %i with %j", async (path, status, body) => {
  for (const response of [await site.fetch(path), await site.fetch(path)]) {
    expect([response.status, await response.text()]).toEqual([status, body]);
  }
});

test.each([
  ["/", { "x-everywhere": "yes", "x-list": "one", "x-robots-tag": null }],
  [
    "/files/a.txt",
    { "x-everywhere": null, "x-list": "one, two", "x-name": "a.txt", "cache-control": "private, no-store" },
  ],
  ["/nope", { "x-everywhere": "yes" }],
  ["/plain", { "x-everywhere": "yes" }],
  ["/spa/first", { "x-rest": "first" }],
  ["/spa/second", { "x-rest": "second" }],
])("%s has the headers %j, from the cache too", async (path, expected) => {
  for (const { headers } of [await site.fetch(path), await site.fetch(path)]) {
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, headers.get(name)]))).toEqual(expected);
  }
});

test("a header rule can name a host", async () => {
  const response = await site.miniflare.dispatchFetch("https://staging.example/");
  expect(response.headers.get("x-robots-tag")).toBe("noindex");
});
