import type { ReleaseReader } from "../release/reader.ts";
import type { Template, TemplateInfo } from "../templates/engine.ts";
import type { Settings } from "./settings.ts";

/** The template that `from` means by `name`. */
export function findTemplate(
  reader: ReleaseReader,
  settings: Settings,
  name: string,
  _from?: TemplateInfo,
): Template | undefined {
  for (const candidate of [name, ...settings.layoutFolders.map((folder) => folder + name)]) {
    const template = reader.get("templates", candidate);
    if (template) return template;
  }
  return undefined;
}
