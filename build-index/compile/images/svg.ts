import type { Size } from "../../../worker/core/images/geometry.ts";

const NUMBER = String.raw`\d*\.?\d+`;
const LENGTH = new RegExp(`^(${NUMBER})(em|ex|px|in|cm|mm|pt|pc|%)?$`);
/** As CSS has them, with text of the default size. */
const PIXELS: Record<string, number> = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, em: 16, ex: 8 };

/** `width` and `height`, else the view box's. Undefined if it has neither. Zola drops their units. */
export function svgSize(text: string, units: "dropped" | "converted" = "dropped"): Size | undefined {
  const attributes = rootAttributes(text);
  const box = attributes
    .get("viewBox")
    ?.split(/[\s,]+/)
    .map(Number);
  const view = box?.length === 4 && box.every(Number.isFinite) ? (box.slice(2) as [number, number]) : undefined;
  const scales = units === "converted" ? PIXELS : {};
  const width = lengthOf(scales, attributes.get("width"), view?.[0]);
  const height = lengthOf(scales, attributes.get("height"), view?.[1]);
  const size = width === undefined || height === undefined ? view : ([width, height] as const);
  return size && { width: Math.floor(size[0]), height: Math.floor(size[1]) };
}

function lengthOf(scales: Record<string, number>, value = "", full = 100): number | undefined {
  const [, number, unit] = (value.length < 40 && LENGTH.exec(value)) || [];
  if (number === undefined) return undefined;
  if (unit === "%") return (Number(number) * full) / 100;
  const scale = scales[unit ?? ""];
  return scale ? Math.round(Number(number) * scale) : Number(number);
}

function rootAttributes(text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const tag of text.matchAll(/<!--.*?(?:-->|$)|<(\w+:)?(?<root>svg)(?=\s)/gs)) {
    if (!tag.groups?.root) continue;
    const rest = text.slice(tag.index + tag[0].length);
    for (const [, name = "", quoted = ""] of rest.matchAll(/\s+([^\s=>]+)\s*=\s*("[^"]*"|'[^']*')/gy)) {
      attributes.set(name, quoted.slice(1, -1).trim());
    }
    break;
  }
  return attributes;
}
