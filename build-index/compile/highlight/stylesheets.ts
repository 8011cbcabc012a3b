import type { SourceTree } from "../../load/files/tree.ts";
import type { GeneratedFile, Site } from "../../model/site.ts";
import { classesOf, colourCss, fontCss } from "./css.ts";
import { readExtras } from "./extras.ts";
import { NumberedClasses } from "./numbered-classes.ts";
import { loadThemes, type Theme, themeNames } from "./theme.ts";

/** The stylesheets of the `class` style. A site's own file of the same name is served instead. */
export async function highlightStylesheets(site: Site, tree: SourceTree): Promise<GeneratedFile[]> {
  const { highlighting } = site.settings.markdown;
  if (!highlighting) return [];
  const chosen = themeNames(highlighting);
  const usual = chosen.length === 1 ? ["giallo.css"] : ["giallo-light.css", "giallo-dark.css"];
  const sheets = new Map(usual.map((file, index) => [file, chosen[index] as string]));
  for (const { file, theme } of highlighting.stylesheets ?? []) sheets.set(file, theme);
  // Loaded for the inline style too, so that a wrong name is found before any page has code.
  const themes = await loadThemes([...sheets.values()], readExtras(highlighting, tree).themes);
  if (highlighting.style === "inline") return [];
  const textOf = (theme: Theme, index: number): string =>
    stylesheet(theme, highlighting.numberedClasses && new NumberedClasses(theme, index, chosen.length));
  return [...sheets.keys()]
    .map((file, index) => ({ path: `/${file}`, text: textOf(themes[index] as Theme, index) }))
    .filter(({ path }) => !site.files.some((file) => file.path === path));
}

function stylesheet({ base, lineHighlight, lineNumber, rules }: Theme, numbered?: NumberedClasses): string {
  const colours = (foreground?: string, background?: string): string =>
    colourCss("color", [foreground]) + colourCss("background-color", [background]);
  const selectorOf = (name: string): string => `.${numbered?.named(name) ?? `z-${name}`}`;
  const byScope = rules.map(({ target, style }) => [
    `.${classesOf(target).join(".")}`,
    colours(style.foreground, style.background) + fontCss(style.fontStyle ?? ""),
  ]);
  const blocks = [
    [selectorOf("code"), colours(base.foreground, base.background)],
    [selectorOf("hl"), colours(undefined, lineHighlight)],
    [".giallo-ln", colours(lineNumber)],
    ...(numbered?.rules() ?? byScope),
  ];
  return blocks.map(([selector, body]) => (body ? `${selector} { ${body} }\n` : "")).join("");
}
