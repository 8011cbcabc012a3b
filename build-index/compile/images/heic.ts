import { readFile } from "node:fs/promises";

type Pixels = { data: Uint8ClampedArray; width: number; height: number };

/** An optional package, as sharp is built without the patented codec. It has no types. */
const DECODER = "heic-decode";

/** A HEIC photo's pixels, upright, in RGBA. */
export async function decodeHeic(path: string): Promise<Pixels> {
  const library = await import(DECODER).catch(() => {
    throw new Error(`HEIC needs the optional package ${DECODER}, so run \`npm install ${DECODER}\``);
  });
  const decode: (input: { buffer: Buffer }) => Promise<Pixels> = library.default;
  return decode({ buffer: await readFile(path) });
}
