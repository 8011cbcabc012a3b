import { SiteError } from "../problem.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { defineFact } from "../resources/resource.ts";
import type { Template, TemplateInfo } from "../templates/engine.ts";
import type { Settings } from "./settings.ts";

/** A file as a template names it, and the folder of that template: "" or "blog/". */
export interface Reference {
  name: string;
  folder: string;
}

/**
 * What a reference means where any text file can be included: the name of one of the site's templates, another file
 * parsed as one, or nothing. The rules try many spellings, so the prebuild applies them once.
 */
export const templateFact = defineFact<Reference, string | Template | null>("template");

/** By Mustache's standard a missing partial is empty, which would hide a slip of the pen. Asking has the build warn. */
export const missingPartialFact = defineFact<{ name: string; file: string }, null>("missing-partial");

export const BUILT_IN = "__lazuli/";

export function referenceFrom(template: TemplateInfo, name: string): Reference {
  return { name, folder: name.startsWith("/") ? "" : template.file.slice(0, template.file.lastIndexOf("/") + 1) };
}

/** The template that `from` means by `name`. */
export function findTemplate(
  reader: ReleaseReader,
  settings: Settings,
  name: string,
  from?: TemplateInfo,
): Template | undefined {
  if (from && settings.cascade && !name.startsWith(BUILT_IN)) {
    const answer = reader.answer(templateFact, referenceFrom(from, name));
    if (answer && "problem" in answer) throw new SiteError(answer.problem);
    if (answer?.value === null && from.engine === "mustache")
      reader.answer(missingPartialFact, { name, file: from.file });
    if (answer)
      return typeof answer.value === "string" ? reader.get("templates", answer.value) : (answer.value ?? undefined);
  }
  for (const folder of ["", ...settings.layoutFolders]) {
    const template = reader.get("templates", folder + name);
    if (template) return template;
  }
  return undefined;
}
