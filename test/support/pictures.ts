import sharp, { type Sharp } from "sharp";

/** Something like a photo: soft colour, hard edges, and as much grain as asked for. No two corners are alike. */
export function picture(width: number, height: number, { seed = 1, grain = 6, alpha = false } = {}): Sharp {
  const channels = alpha ? 4 : 3;
  const data = new Uint8ClampedArray(width * height * channels);
  let random = seed;
  for (let y = 0, at = 0; y < height; y++) {
    const wave = 30 * Math.sin((y / height) * 9 + seed);
    for (let x = 0; x < width; x++, at += channels) {
      random = (Math.imul(random, 1664525) + 1013904223) | 0;
      const tile = (Math.floor((x * 7) / width) + Math.floor((y * 5) / height)) % 2;
      data[at] = 50 + (150 * x) / width + ((random >> 24) * grain) / 128;
      data[at + 1] = 60 + (130 * y) / height + (((random << 8) >> 24) * grain) / 128;
      data[at + 2] = 80 + 70 * tile + wave + (((random << 16) >> 24) * grain) / 128;
      if (alpha) data[at + 3] = (400 * x) / width;
    }
  }
  return sharp(data, { raw: { width, height, channels } });
}

/** The mean difference, out of 255, between two image files of one size, as they show on grey. */
export async function difference(a: Uint8Array, b: Uint8Array): Promise<number> {
  const [first, second] = await Promise.all([shown(a), shown(b)]);
  if (first.length !== second.length) throw new Error("The images differ in size");
  return first.reduce((sum, value, at) => sum + Math.abs(value - (second[at] as number)), 0) / first.length;
}

function shown(file: Uint8Array): Promise<Buffer> {
  return sharp(file).flatten({ background: "grey" }).toColourspace("srgb").raw().toBuffer();
}
