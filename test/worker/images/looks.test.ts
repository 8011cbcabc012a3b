import { readFileSync } from "node:fs";
import sharp from "sharp";
import { afterAll, beforeAll, expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";

let site: ServedSite;
beforeAll(async () => {
  const frames = await Promise.all([1, 2, 3].map((seed) => picture(40, 20, { seed }).png().toBuffer()));
  site = await serveSite({
    "_config.toml": "[images]\nresponsive_markdown = true",
    "alpha.md": "---\nlayout: false\n---\n![](a.webp)",
    "photo.md": "---\nlayout: false\n---\n![](a.heic)",
    "moving.html": '---\nlayout: false\n---\n{{{ responsive_image("a.gif", widths=[20]) }}}',
    "size.txt.tera": '{% set m = get_image_metadata(path="a.svg") %}{{ m.width }}x{{ m.height }}',
    "a.webp": await picture(203, 100, { alpha: true }).webp().toBuffer(),
    "a.gif": await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    "a.heic": readFileSync("test/fixtures/small.heic"),
    "a.svg": '<svg width="100mm" height="72pt"/>',
  });
});
afterAll(() => site?.close());

async function shownAt(path: string) {
  const src = /src="(.*?)"/.exec(await site.text(path))?.[1] as string;
  return sharp(await (await site.fetch(new URL(src, site.url).pathname)).arrayBuffer()).metadata();
}

test("a responsive image keeps its transparency, and its size on the page", async () => {
  expect(await shownAt("/alpha/")).toMatchObject({ format: "png", hasAlpha: true });
  expect(await site.text("/alpha/")).toContain('width="203" height="100" sizes="(max-width: 203px) 100vw, 203px"');
});

test("an animation keeps its frames", async () => {
  expect(await shownAt("/moving.html")).toMatchObject({ format: "webp", pages: 3, width: 20, height: 10 });
});

test("a HEIC photo is converted", async () => {
  expect(await shownAt("/photo/")).toMatchObject({ format: "jpeg", width: 64, height: 48 });
});

test("an SVG's units are converted", async () => expect(await site.text("/size.txt")).toBe("378x96"));
