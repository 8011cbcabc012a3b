import { existsSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, it } from "vitest";
import { variantBytes } from "../../../build-index/cli/export/variants.ts";
import type { Build } from "../../../build-index/pipeline/build.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import { scratchFolder } from "../../support/files.ts";
import { difference, picture } from "../../support/pictures.ts";
import { buildSite, writeSite } from "../../support/site.ts";
import { siteWith } from "./support.ts";

const large = await picture(3000, 2000, { grain: 30 }).jpeg({ quality: 95 }).toBuffer();
const small = await picture(600, 400).withIccProfile("srgb").jpeg().toBuffer();
const cutOut = await picture(60, 40, { alpha: true }).png().toBuffer();
const thumbnail = (path: string, more = ""): string => `{{ resize_image(path="${path}", width=60, height=60${more}) }}`;

/** What the prebuild has made with sharp, and when. */
function made(state: string): Record<string, number> {
  const paths = readdirSync(state, { recursive: true, encoding: "utf8" }).filter((path) => /images[\\/]./.test(path));
  const files = paths.map((path) => [path, statSync(join(state, path))] as const).filter(([, { size }]) => size > 0);
  return Object.fromEntries(files.map(([path, { mtimeMs }]) => [path, mtimeMs]));
}

function releaseBytes({ bundles, folder }: Build): number {
  return [...bundles].reduce((sum, id) => sum + statSync(join(folder, id)).size, 0);
}

it.each([
  ["only a photo's size is asked", '{{ get_image_metadata(path="large.jpg") | json_encode }}', "", []],
  ["Photon can take the source", thumbnail("small.jpg"), "", []],
  ["the source is large", thumbnail("large.jpg") + thumbnail("large.jpg", ', format="png"'), "", ["copy"]],
  ["a variant is AVIF", thumbnail("small.jpg", ', format="avif"'), "", ["avif"]],
  ["a variant is large", '{{ resize_image(path="small.jpg", op="fit_width", width=2400) }}', "", ["jpg"]],
  [
    "lossy WebP must hold much transparency",
    '{{ resize_image(path="cut-out.png", width=900, height=900, format="webp", quality=50) }}',
    "",
    ["webp"],
  ],
  ["all are wanted ahead", thumbnail("large.jpg"), '[lazuli.images]\nahead = "all"', ["jpg"]],
])("makes and uploads no more than it must when %s", async (_, template, config, kinds) => {
  const state = scratchFolder();
  const build = await buildSite(
    siteWith(template, { "large.jpg": large, "small.jpg": small, "cut-out.png": cutOut }, config),
    { state },
  );
  expect(Object.keys(made(state)).map((path) => path.split(".").at(-1))).toEqual(kinds);
  expect(releaseBytes(build)).toBeLessThan(large.length / 2);
});

it("makes nothing twice, even for a photo that has moved, and ends where a clean build does", async () => {
  const state = scratchFolder();
  const site = writeSite(siteWith(thumbnail("a.jpg"), { "a.jpg": large, "content/other.txt": "" }));
  const first = await buildSite(site, { state });
  const before = made(state);
  expect((await buildSite(site, { state })).id).toBe(first.id);

  renameSync(join(site, "a.jpg"), join(site, "content/a.jpg"));
  const moved = await buildSite(site, { state });
  expect(made(state)).toEqual(before);
  expect(moved.id).toBe((await buildSite(site)).id);

  writeSite({ "content/a.jpg": small }, site);
  expect((await buildSite(site, { state })).id).toBe((await buildSite(site)).id);
  expect(existsSync(join(site, "static"))).toBe(false);
});

it("exports the variants that it left to the Worker, and those that it made", async () => {
  const files = siteWith(thumbnail("a.jpg") + thumbnail("a.jpg", ', format="avif"'), { "a.jpg": large });
  const release = await openRelease(await buildSite(files));
  const variants = await Promise.all(release.resourceKeys("variant").map((key) => variantBytes(release, key)));
  const { body } = release.render("/", { kind: "section", id: "_index.md" });
  const expected = await sharp(large).resize(60, 60).png().toBuffer();
  expect(variants).toHaveLength(2);
  for (const { path, bytes } of variants) {
    expect(body).toContain(`https://example.org${path}`);
    expect(await difference(bytes, expected)).toBeLessThan(4);
  }
});
