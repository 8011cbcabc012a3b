import { crc32 } from "node:zlib";
import { expect, it } from "vitest";
import type { Problem } from "../../../worker/core/problem.ts";
import { picture } from "../../support/pictures.ts";
import { buildProblems, buildSite, type Files } from "../../support/site.ts";
import { siteWith } from "./support.ts";

const image = () => picture(300, 200, { grain: 40 });
const [jpg, png, webp] = await Promise.all([
  image().jpeg().toBuffer(),
  image().png().toBuffer(),
  image().webp().toBuffer(),
]);
const firstHalf = (file: Buffer): Buffer => file.subarray(0, file.length >> 1);
const overwritten = (file: Buffer, bytes: number[]): Buffer =>
  Buffer.from(file).fill(Buffer.from(bytes), file.length >> 1, (file.length >> 1) + 200);

/** A few kilobytes that claim to hold this many pixels. */
function claiming(width: number, height: number): Buffer {
  const file = Buffer.from(png);
  file.writeUInt32BE(width, 16);
  file.writeUInt32BE(height, 20);
  file.writeUInt32BE(crc32(file.subarray(12, 29)), 29);
  return file;
}

const BAD_SOURCES: [file: string, contents: Buffer | string, cause: RegExp][] = [
  ["empty.jpg", "", /is empty/],
  ["text.jpg", "Not a picture at all, whatever its name says", /cannot be read/],
  ["pointer.png", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", /Git LFS/],
  ["cut.jpg", firstHalf(jpg), /cannot be read/],
  ["cut.png", firstHalf(png), /cannot be read/],
  ["cut.webp", firstHalf(webp), /cannot be read/],
  ["cut-large.jpg", firstHalf(await picture(2400, 1600).jpeg().toBuffer()), /cannot be read/],
  ["cut.bmp", Buffer.from(`BM${"\0".repeat(60)}`), /cannot be read/],
  ["corrupt.jpg", overwritten(jpg, [0xff, 0xd3]), /cannot be read/],
  ["corrupt.png", overwritten(png, [0]), /cannot be read/],
  ["huge.png", claiming(50_000, 50_000), /50000 × 50000 pixels, over the limit/],
  ["drawing.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>', /SVG, which cannot be resized/],
];

function problemsOfCall(call: string, files: Files = { "content/a.jpg": jpg }, config = ""): Promise<Problem[]> {
  return buildProblems(siteWith(`\n{{ ${call} }}`, files, config));
}

it.each(BAD_SOURCES)("refuses %s by name, whoever would resize it", async (file, contents, cause) => {
  for (const ahead of ["needed", "all"]) {
    const call = `resize_image(path="${file}", width=20, height=5)`;
    const problems = await problemsOfCall(
      call,
      { [`content/${file}`]: contents },
      `[lazuli.images]\nahead = "${ahead}"`,
    );
    expect(problems, ahead).toMatchObject([{ file: `content/${file}`, cause: expect.stringMatching(cause) }]);
  }
});

it.each([
  ['resize_image(path="a.jpg")', 'op="fill" needs a `width`'],
  ['resize_image(path="a.jpg", op="fit_height", width=9)', "needs a `height`"],
  ['resize_image(path="a.jpg", width=0, height=9)', "at least 1, but got 0"],
  ['resize_image(path="a.jpg", width=-4, height=9)', "at least 1, but got -4"],
  ['resize_image(path="a.jpg", width="9", height=9)', "needs an integer"],
  ['resize_image(path="a.jpg", width=1.5, height=9)', "needs an integer"],
  ['resize_image(path="a.jpg", op="fit_width", width=1)', "1 × 0 pixels"],
  ['resize_image(path="a.jpg", width=50000, height=50000)', "over the limit"],
  ['resize_image(path="a.jpg", width=20000, height=2, format="webp")', "at most 16383"],
  ['resize_image(path="a.jpg", op="constructor", width=9, height=9)', "not an operation"],
  ['resize_image(path="a.jpg", width=9, height=9, format="gif")', "not a format"],
  ['resize_image(path="a.jpg", width=9, height=9, quality=0)', "from 1 to 100"],
  ['resize_image(path="a.jpg", width=9, height=9, format="webp", quality=101)', "from 0 to 100"],
  ['resize_image(path="a.jpg", width=9, height=9, format="avif", speed=11)', "from 1 to 10,"],
  ['responsive_image(path="a.jpg", sizes=[100, 0])', "at least 1"],
  ['resize_image(path="no/a.jpg", width=9, height=9)', "no such file"],
  ['get_image_metadata(path="no/a.jpg")', "no such file"],
])("refuses %s, naming the image and the line", async (call, cause) => {
  const problems = await problemsOfCall(call);
  expect(problems).toMatchObject([{ file: "templates/index.html", line: 2, cause: expect.stringContaining(cause) }]);
  expect(problems[0]?.cause).toContain("a.jpg");
});

it("refuses a source that is hidden or outside the site", async () => {
  for (const path of [".secret/a.jpg", "../a.jpg"]) {
    const files = { ".secret/a.jpg": jpg, "../a.jpg": jpg };
    expect(await problemsOfCall(`resize_image(path="${path}", width=9, height=9)`, files), path).toHaveLength(1);
  }
});

it("takes a photo with stray bytes before its pixels, as some phones write, with a warning", async () => {
  const scan = jpg.indexOf("ffda", 0, "hex");
  const quirky = Buffer.concat([jpg.subarray(0, scan), Buffer.alloc(4, 1), jpg.subarray(scan)]);
  const { warnings } = await buildSite(
    siteWith('{{ resize_image(path="a.jpg", width=9, height=9) }}', { "content/a.jpg": quirky }),
  );
  expect(warnings).toMatchObject([{ file: "content/a.jpg", cause: expect.stringContaining("extraneous bytes") }]);
});
