import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import { PACKAGE_ROOT } from "../../package.ts";

/** What every site has: feeds and other fixed formats, and the pages of a site with no templates of its own. */
export function builtinTemplates(): TemplateSource[] {
  return [...readFolder("templates", BUILT_IN), ...readFolder("theme", BUILT_IN)];
}

/** The shortcodes that Zola had built in before 0.17, except those that a site with these templates defines. */
export function formerShortcodes(templates: { has(name: string): boolean }): TemplateSource[] {
  return readFolder("templates/shortcodes", "shortcodes/").filter(
    ({ name }) => !templates.has(name) && !templates.has(name.replace(/html$/, "md")),
  );
}

/** What stands in for the layouts that a Griffin site leaves out. */
export function griffinLayouts(): TemplateSource[] {
  return readFolder("griffin", `${BUILT_IN}griffin/`);
}

function readFolder(name: string, prefix: string): TemplateSource[] {
  const folder = join(PACKAGE_ROOT, "build-index/load/builtins", name);
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return files
    .map((entry) => entry.name)
    .sort()
    .map((file) => ({
      name: prefix + file,
      file: BUILT_IN + file,
      engine: file.endsWith(".eex") ? "eex" : "tera",
      autoescape: /\.(html|xml)$/.test(file),
      text: readFileSync(join(folder, file), "utf8"),
      firstLine: 1,
    }));
}
