import type { SourceTree } from "../../load/files/tree.ts";
import type { GeneratedFile, Site } from "../../model/site.ts";
import { classesOf, colourCss, fontCss } from "./css.ts";
import { readExtras } from "./extras.ts";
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
  return [...sheets.keys()]
    .map((file, index) => ({ path: `/${file}`, text: stylesheet(themes[index] as Theme) }))
    .filter(({ path }) => !site.files.some((file) => file.path === path));
}

function stylesheet({ base, lineHighlight, lineNumber, rules }: Theme): string {
  const colours = (foreground?: string, background?: string): string =>
    colourCss("color", [foreground]) + colourCss("background-color", [background]);
  const blocks = [
    [".z-code", colours(base.foreground, base.background)],
    [".z-hl", colours(undefined, lineHighlight)],
    [".giallo-ln", colours(lineNumber)],
    ...rules.map(({ target, style }) => [
      `.${classesOf(target).join(".")}`,
      colours(style.foreground, style.background) + fontCss(style.fontStyle ?? ""),
    ]),
  ];
  return blocks.map(([selector, body]) => (body ? `${selector} { ${body} }\n` : "")).join("");
}
