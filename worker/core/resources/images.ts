import type { ImageInfo, Original, ResizeJob, Variant } from "../images/variant.ts";
import type { FileRef } from "../release/bundle.ts";
import type { Resource } from "./resource.ts";
import { defineResource } from "./resource.ts";

/** Null for a file that is not there. Resolving it reads the header alone. */
export const imageInfoResource: Resource<string, ImageInfo | null> = defineResource("image-header", (path) => path);

export const originalResource: Resource<string, Original | null> = defineResource("image", (path) => path);

/** What a photo's EXIF data says that it shows, and when it was taken. */
export interface Caption {
  description?: string;
  created?: string;
}

export const captionResource: Resource<string, Caption> = defineResource("image-caption", (path) => path);

export type VariantPlan = { job: ResizeJob } | { made: FileRef };

/** Declared with a whole `Variant`, and looked up by its name alone. */
export const variantResource: Resource<Pick<Variant, "name">, VariantPlan> = defineResource(
  "variant",
  ({ name }) => name,
);
