import sharp, { type Sharp } from "sharp";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { difference, picture } from "../../support/pictures.ts";
import { type Gallery, serveGallery } from "./support.ts";

const upright = await picture(480, 320, { grain: 0 }).png().toBuffer();
const from = (): Sharp => sharp(upright);
const cmyk = await from().withIccProfile("cmyk").jpeg({ quality: 98 }).toBuffer();
const FINE = { quality: 98, chromaSubsampling: "4:4:4" };
const GPS = { IFD0: { Make: "Phonemaker" }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100" } };

/** How a camera stores the upright picture under each EXIF orientation: turned clockwise, and then mirrored. */
const STORED_AS = [
  [0, false],
  [0, true],
  [180, false],
  [180, true],
  [90, true],
  [270, false],
  [270, true],
  [90, false],
] as const;

async function oriented(orientation: number): Promise<Buffer> {
  const [angle, mirrored] = STORED_AS[orientation - 1] as (typeof STORED_AS)[number];
  const turned = await from().rotate(angle).toBuffer();
  return sharp(turned).flop(mirrored).withMetadata({ orientation }).jpeg(FINE).toBuffer();
}

/** 24 bits a pixel, from the bottom row up. */
async function bmp(): Promise<Buffer> {
  const rows = (await from().flop().raw().toBuffer()).reverse();
  const header = Buffer.alloc(54, 0).fill("BM", 0, 2);
  for (const [at, value] of [
    [2, 54 + rows.length],
    [10, 54],
    [14, 40],
    [18, 480],
    [22, 320],
    [26, 1 | (24 << 16)],
  ] as const) {
    header.writeUInt32LE(value, at);
  }
  return Buffer.concat([header, rows]);
}

/** Each shows the same picture, to within this many levels of 255. */
const SOURCES: [file: string, make: () => Promise<Buffer>, tolerance?: number][] = [
  ...STORED_AS.map((_, at): [string, () => Promise<Buffer>] => [`turned-${at + 1}.jpg`, () => oriented(at + 1)]),
  [
    "turned.png",
    async () =>
      sharp(await from().rotate(270).toBuffer())
        .withMetadata({ orientation: 6 })
        .png()
        .toBuffer(),
  ],
  ["p3.jpg", () => from().withIccProfile("p3").jpeg(FINE).toBuffer()],
  ["p3.png", () => from().withIccProfile("p3").png().toBuffer()],
  ["unclosed.png", async () => upright.subarray(0, -12)],
  ["16-bit.png", () => from().toColourspace("rgb16").png().toBuffer()],
  ["16-bit-p3.png", () => from().toColourspace("rgb16").withIccProfile("p3").png().toBuffer()],
  [
    "progressive.jpg",
    () =>
      from()
        .jpeg({ ...FINE, progressive: true })
        .toBuffer(),
  ],
  ["interlaced.png", () => from().png({ progressive: true }).toBuffer()],
  ["lossy.webp", () => from().webp({ quality: 95 }).toBuffer(), 2],
  ["a.avif", () => from().avif({ quality: 90, effort: 0 }).toBuffer()],
  ["a.tiff", () => from().tiff({ compression: "lzw" }).toBuffer()],
  ["a.gif", () => from().gif().toBuffer(), 3],
  ["a.bmp", bmp],
  ["really-a-png.JPG", async () => upright],
  ["gps.jpg", () => from().withExif(GPS).jpeg(FINE).toBuffer()],
];

const square = (file: string): string => `path="${file}", width=160, height=160, format="png"`;
const phone = (args: string): string => `path="phone.jpg", ${args}`;
const PHONE_VARIANTS = [
  ['op="fit_width", width=240', "resize"],
  ['op="fit_width", width=1240', "resize"],
  ["width=1200, height=628", "resize"],
  ['op="fit_width", width=1600', "ahead"],
  // Few pixels, but more of them across than the working copy has.
  ["width=2400, height=300", "ahead"],
] as const;
const LOCATED = ["jpg", "png", "webp", "avif"].map((format) => `path="gps.jpg", width=9, height=9, format="${format}"`);

/** The mean step from each value to the next pixel's, which blurring lowers. */
async function contrast(file: Buffer): Promise<number> {
  const grey = await sharp(file).greyscale().raw().toBuffer();
  return grey.reduce((sum, value, at) => sum + Math.abs(value - (grey[at + 1] ?? value)), 0) / grey.length;
}

let site: Gallery;
let phonePhoto: Buffer;
beforeAll(async () => {
  const detail = await picture(1000, 750, { grain: 30 })
    .resize(4000)
    .withExif(GPS)
    .png({ compressionLevel: 0 })
    .toBuffer();
  phonePhoto = await sharp(detail)
    .withMetadata({ orientation: 6 })
    .withIccProfile("p3")
    .jpeg({ quality: 92 })
    .toBuffer();
  const files = await Promise.all(SOURCES.map(async ([file, make]) => [file, await make()]));
  const calls = [
    ...SOURCES.map(([file]) => square(file)),
    ...PHONE_VARIANTS.map(([args]) => phone(`${args}, format="png"`)),
  ];
  site = await serveGallery([...calls, ...LOCATED, square("cmyk.jpg")], {
    ...Object.fromEntries(files),
    "phone.jpg": phonePhoto,
    "cmyk.jpg": cmyk,
  });
});
afterAll(() => site.close());

it.each(SOURCES)("%s comes out upright and in the right colours", async (file, _, tolerance = 1.5) => {
  const { bytes, made } = await site.variant(square(file));
  expect(made).toBe("resize");
  expect(site.result(square(file))).toMatchObject({ orig_width: 480, orig_height: 320 });
  expect(await difference(bytes, await from().resize(160, 160).toBuffer())).toBeLessThan(tolerance);
});

it("a CMYK photo has the colours that its inks would print", async () => {
  expect((await sharp(cmyk).metadata()).space).toBe("cmyk");
  const printed = await sharp(cmyk).resize(160, 160).png().toBuffer();
  expect(await difference((await site.variant(square("cmyk.jpg"))).bytes, printed)).toBeLessThan(1.5);
});

describe("a 12 MP phone photo, held upright and in Display P3", () => {
  it.each(PHONE_VARIANTS)("is as sharp and true for %s as a resize of the original", async (args, maker) => {
    const call = phone(`${args}, format="png"`);
    const { width, height, ...original } = site.result(call);
    const expected = await sharp(phonePhoto).autoOrient().resize(width, height).png({ compressionLevel: 0 }).toBuffer();
    const { bytes, made } = await site.variant(call);
    expect(made).toBe(maker);
    expect(original).toMatchObject({ orig_width: 3000, orig_height: 4000 });
    expect(await difference(bytes, expected)).toBeLessThan(6);
    expect((await contrast(bytes)) / (await contrast(expected))).toBeGreaterThan(0.9);
  });
});

describe("where a photo was taken", () => {
  it.each([...LOCATED, ...PHONE_VARIANTS.map(([args]) => phone(`${args}, format="png"`))])(
    "is not in %s",
    async (call) => {
      const { bytes } = await site.variant(call);
      expect((await sharp(bytes).metadata()).exif).toBeUndefined();
      expect(bytes.includes("Phonemaker")).toBe(false);
    },
  );

  it("is not at any URL of an original that was only resized", async () => {
    expect(phonePhoto.includes("Phonemaker")).toBe(true);
    const paths = [...site.build.bundles].flatMap((id) => [`/bundles/${id}`, `/processed_images/${id}`]);
    for (const path of ["/gps.jpg", "/processed_images/gps.jpg", "/processed_images/..%2Fgps.jpg", ...paths]) {
      expect((await site.fetch(path)).status, path).toBe(404);
    }
  });
});
