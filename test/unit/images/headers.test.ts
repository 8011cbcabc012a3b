import { expect, it } from "vitest";
import { readImageInfo } from "../../../build-index/compile/images/info.ts";
import { SourceTree } from "../../../build-index/load/files/tree.ts";
import type { ImageInfo } from "../../../worker/core/images/variant.ts";
import { writeSite } from "../../support/files.ts";

function headerOf(file: string, contents: string | Uint8Array): Promise<ImageInfo> {
  return readImageInfo(new SourceTree(writeSite({ [file]: contents })), file);
}

const svg = (attributes: string): string =>
  `<?xml version="1.0"?><!-- <svg width="1" height="1"> -->\n<svg ${attributes}/>`;

// The sizes that Zola 0.22 reports. It refuses the view box with commas.
it.each([
  ['width="10.7" height="20"', 10, 20],
  [`stroke-width="3"\n  height = '5px' width="7px"`, 7, 5],
  ['width="10mm" height="2in" viewBox="0 0 300 400"', 10, 2],
  ['width="100%" height="50%" viewBox="0 0 300 400"', 300, 200],
  ['width="100%" height="50%"', 100, 50],
  ['width="10" viewBox="0 0 300.5 400"', 300, 400],
  ['width="auto" height="2rem" viewBox="-5 -5 300 400"', 300, 400],
  ['viewBox="0,0,300,400"', 300, 400],
])("an SVG with %s is %i × %i", async (attributes, width, height) => {
  expect(await headerOf("a.SVG", svg(attributes))).toMatchObject({ format: "svg", width, height });
});

it.each([svg('width="9"'), "<html>", "<!--".repeat(100_000)])("an SVG without a size is refused (%#)", async (text) => {
  await expect(headerOf("a.svg", text)).rejects.toThrow("a.svg states no size");
});

it("an icon has the size of its largest picture", async () => {
  const entry = (side: number): number[] => [side, side, 0, 0, 1, 0, 32, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const icon = Uint8Array.from([0, 0, 1, 0, 3, 0, ...entry(16), ...entry(0), ...entry(48)]);
  expect(await headerOf("favicon.ico", icon)).toMatchObject({ format: "ico", width: 256, height: 256 });
});
