import sharp, { type Region } from "sharp";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { difference, picture } from "../../support/pictures.ts";
import { type Gallery, serveGallery } from "./support.ts";

const OPERATIONS: [args: string, width: number, height: number, crop?: Region][] = [
  ['op="scale", width=150, height=260', 150, 260],
  ['op="scale", width=900, height=100', 900, 100],
  ['op="fit_width", width=250', 250, 166],
  ['op="fit_width", width=900', 900, 600],
  ['op="fit_height", height=111', 166, 111],
  ['op="fit", width=200, height=200', 200, 133],
  ['op="fit", width=2000, height=2000', 600, 400],
  ['op="fill", width=100, height=100', 100, 100, { left: 100, top: 0, width: 400, height: 400 }],
  ["width=300, height=50", 300, 50, { left: 0, top: 150, width: 600, height: 100 }],
];
const ENCODINGS: [args: string, type: string, tolerance: number][] = [
  ['format="auto"', "image/png", 0.5],
  ['format="jpg"', "image/jpeg", 2.5],
  ['format="jpeg", quality=100', "image/jpeg", 1.5],
  ['format="webp"', "image/webp", 0.5],
  ['format="webp", quality=80', "image/webp", 3],
  ['format="avif", speed=10', "image/avif", 3],
];
const TRANSPARENT = ['format="png"', 'format="webp"', 'format="webp", quality=90', 'format="jpg", quality=95'];

const operation = (args: string): string => `path="a.png", ${args}`;
const encoding = (args: string): string => `path="a.png", op="fit_width", width=300, ${args}`;
const disc = (args: string): string => `path="disc.png", width=50, height=50, ${args}`;
const FADE = 'path="fade.png", op="fit_width", width=150';

const source = await picture(600, 400).png().toBuffer();
const fade = await picture(600, 400, { alpha: true }).png().toBuffer();

/** White, on pixels that are invisible and black. */
function whiteDisc(): Promise<Buffer> {
  const data = Buffer.alloc(200 * 200 * 4);
  for (let at = 0; at < 200 * 200; at++) {
    if (Math.hypot((at % 200) - 100, at / 200 - 100) < 70) data.fill(255, at * 4, at * 4 + 4);
  }
  return sharp(data, { raw: { width: 200, height: 200, channels: 4 } })
    .png()
    .toBuffer();
}

describe.each([
  ["by Photon", "needed", "resize"],
  ["ahead", "all", "ahead"],
])("variants made %s", (_, ahead, maker) => {
  let site: Gallery;
  beforeAll(async () => {
    const calls = [...OPERATIONS.map(([args]) => operation(args)), ...ENCODINGS.map(([args]) => encoding(args))];
    const files = { "content/a.png": source, "content/fade.png": fade, "content/disc.png": await whiteDisc() };
    site = await serveGallery([...calls, ...TRANSPARENT.map(disc), FADE], files, `[lazuli.images]\nahead = "${ahead}"`);
  });
  afterAll(() => site.close());

  it.each(OPERATIONS)("have sharp's pixels for %s", async (args, width, height, crop) => {
    const expected = (crop ? sharp(source).extract(crop) : sharp(source)).resize(width, height, { fit: "fill" });
    const { bytes, made } = await site.variant(operation(args));
    expect(made).toBe(maker);
    expect(site.result(operation(args))).toMatchObject({ width, height, orig_width: 600, orig_height: 400 });
    expect(await sharp(bytes).metadata()).toMatchObject({ width, height });
    // sharp enlarges with another filter, and half a pixel aside.
    expect(await difference(bytes, await expected.png().toBuffer())).toBeLessThan(width > 600 ? 2.5 : 1);
  });

  it.each(ENCODINGS)("are written as %s asks", async (args, type, tolerance) => {
    const { bytes, headers, made } = await site.variant(encoding(args));
    expect(made).toBe(type === "image/avif" ? "ahead" : maker);
    expect([headers.get("content-type"), (await sharp(bytes).metadata()).mediaType]).toEqual([type, type]);
    expect(await difference(bytes, await sharp(source).resize(300).png().toBuffer())).toBeLessThan(tolerance);
  });

  it.each([
    ['format="webp"', "VP8L"],
    ['format="webp", quality=80', "VP8 "],
  ])("are lossless WebP only without a quality: %s", async (args, chunk) => {
    expect((await site.variant(encoding(args))).bytes.toString("latin1", 12, 16)).toBe(chunk);
  });

  it.each(TRANSPARENT)("have no dark halo around transparency in %s", async (args) => {
    const { bytes } = await site.variant(disc(args));
    const onWhite = await sharp(bytes).flatten({ background: "white" }).raw().toBuffer();
    expect(Math.min(...onWhite)).toBeGreaterThan(247);
    expect((await sharp(bytes).stats()).isOpaque).toBe(args.includes("jpg"));
  });

  it("keep every degree of opacity", async () => {
    const expected = await sharp(fade).resize(150).png().toBuffer();
    expect(await difference((await site.variant(FADE)).bytes, expected)).toBeLessThan(1);
  });
});
