import { statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { frameOf } from "../../../worker/core/images/geometry.ts";
import type { ResizeJob } from "../../../worker/core/images/variant.ts";
import { picture } from "../../support/pictures.ts";
import { buildSite, serveSite } from "../../support/site.ts";
import { type Gallery, howMade, serveGallery, siteWith } from "./support.ts";

const photo = await picture(900, 600).jpeg().toBuffer();
const wide = (width: number): string => `path="a.jpg", op="fit_width", width=${width}`;
const CROWD = Array.from({ length: 12 }, (_, index) => 300 + index);
const LARGE = [1000, 1900].map((width) => `${wide(width)}, format="png"`);

let site: Gallery;
beforeAll(async () => {
  site = await serveGallery([...[100, 101, 102, 103, ...CROWD].map(wide), ...LARGE], { "content/a.jpg": photo });
});
afterAll(() => site.close());

async function storedImages(): Promise<string[]> {
  const bucket = await site.miniflare.getR2Bucket("LAZULI_R2");
  return (await bucket.list({ prefix: "images/" })).objects.map(({ key }) => key);
}

it("makes nothing for a page request", async () => {
  expect((await site.fetch("/")).headers.get("server-timing")).not.toContain("wasm");
  expect(await storedImages()).toEqual([]);
});

it("answers 404 to an altered URL, and stores nothing for it", async () => {
  const name = site.result(wide(100)).url.split("/").at(-1) as string;
  const altered = [
    name.replace(/\.(.)/, (_, digit) => (digit === "0" ? ".1" : ".0")),
    name.replace(".jpg", ".png"),
    name.replace("a.", "b."),
    name.toUpperCase(),
    `${name}/`,
    `jobs/${name}`,
    `jobs%2F${name}`,
    "",
  ];
  for (const path of altered) expect((await site.fetch(`/processed_images/${path}`)).status, path).toBe(404);
  expect(await storedImages()).toEqual([]);
});

it("makes a variant on its first request, stores it, and serves it as immutable", async () => {
  const { url, static_path } = site.result(wide(100));
  const first = await site.variant(wide(100));
  expect(first.made).toBe("resize");
  expect(first.headers.get("cache-control")).toBe("public, max-age=31536000, immutable");
  expect(await storedImages()).toEqual([static_path.replace("static/processed_", "")]);

  const again = await fetch(`${url}?width=9000`);
  expect(howMade(again)).not.toBe("resize");
  expect(Buffer.from(await again.arrayBuffer())).toEqual(first.bytes);
  expect((await fetch(url, { headers: { "if-none-match": first.headers.get("etag") as string } })).status).toBe(304);
});

it.each(LARGE)("streams a variant that is too large to hold: %s", async (args) => {
  for (const _ of ["made", "found"]) {
    const { bytes, headers } = await site.variant(args);
    expect(bytes.length).toBeGreaterThan(512 * 1024);
    expect(headers.get("content-length")).toBe(String(bytes.length));
    expect((await sharp(bytes).raw().toBuffer({ resolveWithObject: true })).info.width).toBe(site.result(args).width);
  }
  expect((await fetch(site.result(args).url, { method: "HEAD" })).headers.has("content-length")).toBe(true);
});

it("resizes once for simultaneous requests, whatever host they name", async () => {
  const { pathname } = new URL(site.result(wide(101)).url);
  const request = (index: number) => site.miniflare.dispatchFetch(`http://host${index % 5}.test${pathname}`);
  const responses = await Promise.all(Array.from({ length: 20 }, (_, index) => request(index)));
  const sizes = await Promise.all(responses.map(async (response) => (await response.arrayBuffer()).byteLength));
  expect(responses.map(({ status }) => status)).toEqual(Array(20).fill(200));
  expect(new Set(sizes).size).toBe(1);
  expect(responses.filter(({ headers }) => headers.get("server-timing")?.includes("resize"))).toHaveLength(1);
});

it("finishes a crowd of jobs although some visitors hang up", async () => {
  const leaving = CROWD.slice(0, 6).map((width) =>
    fetch(site.result(wide(width)).url, { signal: AbortSignal.timeout(30) }),
  );
  await Promise.allSettled(leaving);
  const variants = await Promise.all(CROWD.map((width) => site.variant(wide(width))));
  expect(await Promise.all(variants.map(async ({ bytes }) => (await sharp(bytes).metadata()).width))).toEqual(CROWD);
});

it("answers 500 if Photon fails, and goes on to other images", async () => {
  // The prebuild lets no such source through, so the job is planted: its source is the release's manifest.
  const { size } = statSync(join(site.build.folder, site.build.id));
  const frame = frameOf("scale", { width: 9, height: 9 }, { width: 3, height: 3 });
  const job: ResizeJob = { source: { size, chunks: [[site.build.id, size]] }, frame, encoding: { format: "png" } };
  const name = "bad.0123456789abcdef.png";
  await (await site.miniflare.getR2Bucket("LAZULI_R2")).put(`images/jobs/${name}`, JSON.stringify(job));
  for (const _ of ["tried", "remembered"]) {
    const { status, headers } = await site.fetch(`/processed_images/${name}`);
    expect([status, headers.get("cache-control")]).toEqual([500, "no-store"]);
  }
  expect((await site.variant(wide(103))).made).toBe("resize");
});

it("keeps variants across releases, and renames only those whose source has changed", async () => {
  const { url } = site.result(wide(102));
  await site.variant(wide(102));
  const release = async (text: string, bytes: Buffer): Promise<string> => {
    const files = siteWith(`${text} {{ resize_image(${wide(102)}) }}`, { "content/a.jpg": bytes });
    await publish(await buildSite(files, { baseUrl: site.url }), site);
    return (await site.text("/")).replace(`${text} `, "");
  };
  expect(await release("Second", photo)).toBe(url);
  expect(howMade(await fetch(url))).toBe("stored");

  const edited = await release("Third", await sharp(photo).flop().toBuffer());
  expect(edited).not.toBe(url);
  expect([howMade(await fetch(edited)), howMade(await fetch(url))]).toEqual(["resize", "stored"]);
});

it("serves a variant whose size came from live data after the build", async () => {
  let width = 40;
  const server = createServer((_, response) => response.end(String(width)));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const source = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const template = `{% set width = load_data(url="${source}", format="json", ttl=1) %}
{{- resize_image(path="a.jpg", op="fit_width", width=width) }}`;
  const live = await serveSite(siteWith(template, { "content/a.jpg": photo }));
  onTestFinished(() => live.close());

  width = 50;
  const shownWidth = async (): Promise<number> =>
    (await sharp(await (await fetch(await live.text("/"))).arrayBuffer()).metadata()).width;
  await expect.poll(shownWidth, { timeout: 60_000, interval: 300 }).toBe(50);
});
