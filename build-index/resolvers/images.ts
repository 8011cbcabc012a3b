import { createHash } from "node:crypto";
import { createReadStream, existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { jobFor, shrinkToBudget } from "../../worker/core/images/budget.ts";
import { isAnimated } from "../../worker/core/images/formats.ts";
import { area } from "../../worker/core/images/geometry.ts";
import {
  type ImageInfo,
  type Original,
  RECIPE,
  type Variant,
  variantName,
  type WorkingCopy,
} from "../../worker/core/images/variant.ts";
import { LIMITS } from "../../worker/core/limits.ts";
import { SiteError } from "../../worker/core/problem.ts";
import type { Caption, VariantPlan } from "../../worker/core/resources/images.ts";
import {
  captionResource,
  imageInfoResource,
  originalResource,
  variantResource,
} from "../../worker/core/resources/images.ts";
import { readCaption } from "../compile/images/caption.ts";
import { type ImageFile, withDecoder } from "../compile/images/decode.ts";
import { readImageInfo } from "../compile/images/info.ts";
import { render } from "../compile/images/render.ts";
import { withSharp } from "../compile/images/sharp.ts";
import { workingCopy } from "../compile/images/working-copy.ts";
import { findFile } from "../load/files/search-folders.ts";
import { writeWhole } from "../write-whole.ts";
import type { Resolver, ResolverContext } from "./resolver.ts";

export const IMAGE_RESOLVERS: Resolver[] = [
  { resource: imageInfoResource, resolve: resolveInfo },
  { resource: captionResource, resolve: resolveCaption },
  { resource: originalResource, resolve: resolveOriginal },
  { resource: variantResource, resolve: resolveVariant },
];

async function resolveInfo(path: string, context: ResolverContext): Promise<ImageInfo | null> {
  const file = findFile(context, path);
  return file === undefined ? null : infoOf(file, context);
}

async function resolveCaption(path: string, context: ResolverContext): Promise<Caption> {
  const file = findFile(context, path);
  if (file === undefined) return {};
  return context.tree.memoAsync("image-caption", file, () => readCaption(context.tree.absolute(file)));
}

async function resolveOriginal(path: string, context: ResolverContext): Promise<Original | null> {
  const file = findFile(context, path);
  return file === undefined ? null : originalOf(file, context);
}

async function resolveVariant(variant: Variant, context: ResolverContext): Promise<VariantPlan> {
  const { name, file, frame, encoding } = variant;
  const original = await originalOf(file, context);
  if (variantName(original, frame, encoding) !== name) {
    throw new SiteError({
      file,
      cause: `The image ${file} changed while the site was being built`,
      remedy: "Build again",
    });
  }
  const job = jobFor(variant, original);
  if (job) return { job };
  const made = await cached(name, context, () =>
    withDecoder(original, context, ({ inSrgb, allFrames }) =>
      render(isAnimated(encoding) ? allFrames() : inSrgb(), original, frame, encoding),
    ),
  );
  return { made: context.store(made) };
}

async function originalOf(file: string, context: ResolverContext): Promise<Original> {
  const source = { ...(await infoOf(file, context)), file };
  checkResizable(source);
  const digest = await remember("image-digest", file, context, () => digestOf(context.tree.absolute(file)));
  const copy = context.site.settings.images.ahead === "all" ? null : await copyOf(source, digest, context);
  return { ...source, digest, copy };
}

function infoOf(file: string, context: ResolverContext): Promise<ImageInfo> {
  return remember("image-header", file, context, () => readImageInfo(context.tree, file));
}

function checkResizable({ file, format, width, height }: ImageFile): void {
  if (format === "svg") {
    const remedy = "Link to the file itself: browsers draw it at any size";
    throw new SiteError({ file, cause: `The image ${file} is an SVG, which cannot be resized`, remedy });
  }
  if (area({ width, height }) > LIMITS.imagePixels) {
    const cause = `The image ${file} has ${width} × ${height} pixels, over the limit of ${LIMITS.imagePixels}`;
    throw new SiteError({ file, cause, remedy: "Scale it down in an image editor" });
  }
}

async function copyOf(source: ImageFile, digest: string, context: ResolverContext): Promise<WorkingCopy> {
  // An empty file records that the original needs no copy.
  const make = async (): Promise<Buffer> => (await workingCopy(source, context)) ?? Buffer.alloc(0);
  const copy = await cached(`${digest}.${RECIPE}.copy`, context, make);
  return { ...shrinkToBudget(source), file: context.store(statSync(copy).size > 0 ? copy : source.file) };
}

function digestOf(path: string): Promise<string> {
  return withSharp(async () => {
    const hash = createHash("sha256");
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
    return hash.digest("hex").slice(0, 32);
  });
}

function remember<T>(name: string, file: string, context: ResolverContext, work: () => Promise<T>): Promise<T> {
  return context.once(`${name}:${file}`, () => context.tree.memoAsync(name, file, work));
}

/** The path of a file in the build cache, made if it is not there. Its name must say all that its bytes depend on. */
function cached(name: string, context: ResolverContext, make: () => Promise<Buffer>): Promise<string> {
  const path = join(context.cache, "images", name);
  return context.once(path, async () => {
    if (!existsSync(path)) writeWhole(path, await make());
    return path;
  });
}
