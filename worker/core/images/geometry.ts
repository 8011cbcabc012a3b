export interface Size {
  width: number;
  height: number;
}

/** 8-bit RGBA, row by row. */
export interface Bitmap extends Size {
  data: Uint8Array;
}

export interface Region extends Size {
  left: number;
  top: number;
}

/** Which part of an upright source is taken, and the size that it is scaled to. */
export interface Frame extends Size {
  crop: Region;
}

/** The sides that each operation reads. It ignores the other. */
export const OPERATIONS = {
  scale: ["width", "height"],
  fit_width: ["width"],
  fit_height: ["height"],
  fit: ["width", "height"],
  fill: ["width", "height"],
} as const satisfies Record<string, (keyof Size)[]>;

export type Operation = keyof typeof OPERATIONS;

/** `fill` stretches, and does not crop, when the two sides shrink by factors this close. */
const STRETCH_TOLERANCE = Math.fround(0.1);

/** The frame that Zola would choose, to the pixel. A side may come out as 0. */
export function frameOf(operation: Operation, source: Size, box: Size): Frame {
  const crop = whole(source);
  switch (operation) {
    case "scale":
      return { crop, width: box.width, height: box.height };
    case "fit_width":
      return { crop, width: box.width, height: Math.floor((source.height * box.width) / source.width) };
    case "fit_height":
      return { crop, width: Math.floor((source.width * box.height) / source.height), height: box.height };
    case "fit":
      if (source.width <= box.width && source.height <= box.height) return frameOf("scale", source, source);
      return frameOf(source.width * box.height > source.height * box.width ? "fit_width" : "fit_height", source, box);
    case "fill":
      return { crop: centre(source, box), width: box.width, height: box.height };
  }
}

export function whole({ width, height }: Size): Region {
  return { left: 0, top: 0, width, height };
}

export function area({ width, height }: Size): number {
  return width * height;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** The same part of the picture, in a copy of another size. */
export function scaleRegion(region: Region, from: Size, to: Size): Region {
  const width = Math.max(1, Math.round((region.width * to.width) / from.width));
  const height = Math.max(1, Math.round((region.height * to.height) / from.height));
  return {
    left: Math.min(to.width - width, Math.round((region.left * to.width) / from.width)),
    top: Math.min(to.height - height, Math.round((region.top * to.height) / from.height)),
    width,
    height,
  };
}

/** The middle of the source, in the shape of the box. Zola rounds in 32-bit floats, so this does too. */
function centre(source: Size, box: Size): Region {
  const across = Math.fround(source.width / box.width);
  const down = Math.fround(source.height / box.height);
  if (Math.abs(Math.fround(across - down)) <= STRETCH_TOLERANCE) return whole(source);
  const factor = Math.min(across, down);
  const side = (length: number): number => Math.max(1, Math.round(Math.fround(factor * length)));
  const width = across < down ? source.width : side(box.width);
  const height = across < down ? side(box.height) : source.height;
  return { left: (source.width - width) >> 1, top: (source.height - height) >> 1, width, height };
}
