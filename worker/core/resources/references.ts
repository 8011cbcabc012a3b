import type { Template } from "../templates/engine.ts";
import type { Packed } from "../templates/packed.ts";
import { defineResource } from "./resource.ts";

/** A file as a template names it, and the folder of that template: "" or "blog/". */
export interface Reference {
  name: string;
  folder: string;
}

/**
 * What a reference means where any text file can be included: the name of one of the site's templates, another file
 * parsed as one, or nothing. The rules try many spellings, so the prebuild applies them once.
 */
export const templateResource = defineResource<Reference, string | Template | null>("template");

/** By Mustache's standard a missing partial is empty, which would hide a slip of the pen. Asking has the build warn. */
export const missingPartialResource = defineResource<{ name: string; file: string }, null>("missing-partial");

/** A file's front matter, as it is written. */
export const frontMatterResource = defineResource<Reference, Packed>("header");

/** The data of a file under its name, or that of a folder. */
export const dataFilesResource = defineResource<Reference, Packed>("data-files");

/** When a file last changed, in milliseconds since 1970. */
export const modifiedResource = defineResource<Reference, number>("modified");

/** Declared to have the build warn of a path that leads nowhere. */
export const missingPathResource = defineResource<{ path: string; file: string; helper?: string }, null>(
  "missing-path",
);
