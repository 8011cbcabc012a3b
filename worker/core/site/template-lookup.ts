import { SiteError } from "../problem.ts";
import type { ReleaseReader } from "../release/reader.ts";
import type { Reference } from "../resources/references.ts";
import { missingPartialResource, templateResource } from "../resources/references.ts";
import type { Template, TemplateInfo } from "../templates/engine.ts";
import type { Settings } from "./settings.ts";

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
  if (from && settings.dialect.templates.lookup === "by-path" && !name.startsWith(BUILT_IN)) {
    const resolution = reader.resource(templateResource, referenceFrom(from, name));
    if (resolution && "problem" in resolution) throw new SiteError(resolution.problem);
    if (resolution?.value === null && from.engine === "mustache")
      reader.resource(missingPartialResource, { name, file: from.file });
    if (resolution)
      return typeof resolution.value === "string"
        ? reader.get("templates", resolution.value)
        : (resolution.value ?? undefined);
  }
  for (const folder of ["", ...settings.layoutFolders]) {
    const template = reader.get("templates", folder + name);
    if (template) return template;
  }
  return undefined;
}
