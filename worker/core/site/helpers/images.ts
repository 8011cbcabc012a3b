import { resultPixels, shrinkToBudget } from "../../images/budget.ts";
import { type Encoding, IMAGE_FORMATS } from "../../images/formats.ts";
import { area, type Frame, frameOf, type Size } from "../../images/geometry.ts";
import { type Original, VARIANT_FOLDER, type Variant, variantName } from "../../images/variant.ts";
import { captionResource, imageInfoResource, originalResource, variantResource } from "../../resources/images.ts";
import type { Resource } from "../../resources/resource.ts";
import { describe, optional } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { dict, isList, type Value } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";
import { callerAttributes, printAttributes } from "./attributes.ts";
import {
  automaticEncoding,
  checkResult,
  encodingArgument,
  faithfulEncoding,
  frameArgument,
  impossible,
  isAnimation,
  pathArgument,
} from "./image-arguments.ts";

type Attribute = [name: string, value: string];

export const IMAGE_HELPERS: Helpers<Pass> = {
  resize_image: { safe: true, run: resizeImage },
  get_image_metadata: { run: imageMetadata },
  responsive_image: { safe: true, run: responsiveImage },
};

/** `src`, `srcset`, `width` and `height` for an image in Markdown. Undefined for one that is best left as it is. */
export function responsiveAttributes(pass: Pass, path: string): Attribute[] | undefined {
  const info = pass.resolve(imageInfoResource, path);
  if (!info || info.format === "svg" || info.animated) return undefined;
  const original = pass.resolve(originalResource, path);
  if (!original) return undefined;
  const encoding = faithfulEncoding(original);
  const frames = framesAt(defaultWidths(original, encoding), original);
  return [...new Map([...sourceSet(pass, path, original, frames, encoding), ...naturalSize(original)])];
}

function resizeImage(call: Call, pass: Pass): Value {
  const original = lookUp(call, pass, originalResource);
  const frame = frameArgument(call, original);
  const encoding = encodingArgument(call, automaticEncoding(original).format);
  checkResult(call, frame, encoding);
  const path = declareVariant(pass, pathArgument(call), original, frame, encoding);
  const url = pass.baseUrl + path;
  const fields = dict({
    url,
    static_path: `static${path}`,
    width: frame.width,
    height: frame.height,
    orig_width: original.width,
    orig_height: original.height,
  });
  return Object.assign(fields, { text: url });
}

function imageMetadata(call: Call, pass: Pass): Value {
  if (optional(call, "boolean", "allow_missing") && !pass.resolve(imageInfoResource, pathArgument(call))) return null;
  const { format, inPixels, ...stated } = lookUp(call, pass, imageInfoResource);
  const { width, height } = pass.dialect.templates.svgUnits && inPixels ? inPixels : stated;
  const fields = dict({ width, height, format, mime: IMAGE_FORMATS[format].type });
  if (!pass.dialect.templates.extendedFields) return fields;
  const { description = null, created = null } = pass.resolve(captionResource, pathArgument(call)) ?? {};
  return fields.set("description", description).set("created", created);
}

function responsiveImage(call: Call, pass: Pass): Value {
  const original = lookUp(call, pass, originalResource);
  const asked = encodingArgument(call, faithfulEncoding(original).format);
  const encoding: Encoding = asked.format === "webp" && isAnimation(original) ? { ...asked, animated: true } : asked;
  // Still calls the widths `sizes`. Given as text, that is the HTML attribute.
  const widthsName = isList(call.named.get("sizes")) ? "sizes" : "widths";
  const frames = framesAt(widthsArgument(call, widthsName) ?? defaultWidths(original, encoding), original);
  for (const frame of frames) checkResult(call, frame, encoding);
  const own = sourceSet(pass, pathArgument(call), original, frames, encoding);
  const given = new Map(callerAttributes(call, ["path", widthsName, "format", "quality", "speed"]));
  return `<img${printAttributes(new Map([...own, ...otherSide(given, original), ...given]))}>`;
}

/** Lays it out as the original would be: as wide, and in its shape where a stylesheet narrows it. */
function naturalSize({ width, height }: Size): Attribute[] {
  return [
    ["width", String(width)],
    ["height", String(height)],
    ["sizes", `(max-width: ${width}px) 100vw, ${width}px`],
    ["style", "height: auto"],
  ];
}

/** Where the caller set only `width` or only `height`, the other one that keeps the picture's shape. */
function otherSide(given: ReadonlyMap<string, Value>, { width, height }: Size): [string, Value][] {
  const scaled = (side: Value | undefined, ratio: number): Value => Math.round(Number(side) * ratio) || null;
  if (given.has("width")) return [["height", scaled(given.get("width"), height / width)]];
  return given.has("height") ? [["width", scaled(given.get("height"), width / height)]] : [];
}

function lookUp<A>(call: Call, pass: Pass, resource: Resource<string, A | null>): A {
  const resolution = pass.resolve(resource, pathArgument(call));
  if (resolution === null)
    throw impossible(call, "there is no such file", "Check the path, and the case of its letters");
  if (resolution === undefined) throw impossible(call, "no page used it when the site was built");
  return resolution;
}

/** Returns the variant's path below the base URL. */
function declareVariant(pass: Pass, path: string, original: Original, frame: Frame, encoding: Encoding): string {
  const variant: Variant = { name: variantName(original, frame, encoding), path, file: original.file, frame, encoding };
  pass.declare(variantResource, variant);
  return VARIANT_FOLDER + variant.name;
}

function widthsArgument(call: Call, name: string): number[] | undefined {
  return optional(call, "array", name)?.map((width) => {
    if (typeof width === "number" && Number.isInteger(width) && width > 0) return width;
    throw impossible(call, `a width must be a whole number of at least 1, but one is ${describe(width)}`);
  });
}

/** Four even steps, up to the widest that the Worker can make. */
function defaultWidths(original: Original, encoding: Encoding): number[] {
  const step = Math.max(1, Math.floor(shrinkToBudget(original, resultPixels(encoding, original)).width / 4));
  return [step, 2 * step, 3 * step, 4 * step];
}

/** Narrowest first, and none wider than the original. Never empty. */
function framesAt(widths: readonly number[], original: Original): Frame[] {
  const distinct = new Set(widths.map((width) => Math.min(width, original.width)).sort((a, b) => a - b));
  const frames = Array.from(distinct, (width) => frameOf("fit_width", original, { width, height: 0 }));
  const visible = frames.filter((frame) => area(frame) > 0);
  return visible.length > 0 ? visible : [frameOf("scale", original, original)];
}

function sourceSet(pass: Pass, path: string, original: Original, frames: Frame[], encoding: Encoding): Attribute[] {
  const urls = frames.map((frame) => pass.baseUrl + declareVariant(pass, path, original, frame, encoding));
  const widest = frames.at(-1) as Frame;
  return [
    ["src", urls.at(-1) as string],
    ["srcset", frames.map(({ width }, index) => `${urls[index]} ${width}w`).join(", ")],
    ["width", String(widest.width)],
    ["height", String(widest.height)],
  ];
}
