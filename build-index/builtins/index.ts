import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { TemplateSource } from "../../worker/templates/engine.ts";
import { PACKAGE_ROOT } from "../package.ts";

/** Feeds and other fixed formats, and the pages of a site that has no templates of its own. */
const FOLDERS = ["templates", "theme"].map((name) => join(PACKAGE_ROOT, "build-index/builtins", name));

let templates: TemplateSource[] | undefined;

/** The templates that every site has, each named "__lazuli/" and its file name. */
export function builtinTemplates(): TemplateSource[] {
  templates ??= FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((file) => ({
        name: `__lazuli/${file}`,
        file: `__lazuli/${file}`,
        engine: "tera",
        autoescape: /\.(html|xml)$/.test(file),
        text: readFileSync(join(folder, file), "utf8"),
        firstLine: 1,
      })),
  );
  return [...templates];
}
