import type { GeneratedFile, Site } from "../sources/site.ts";
import type { SourceTree } from "../sources/tree.ts";
import { classesOf, colourCss, fontCss } from "./css.ts";
import { readExtras } from "./extras.ts";
import { loadThemes, type Theme, themeNames } from "./theme.ts";

/** The stylesheets of the `class` style. A site's own file of the same name is served instead. */
export async function highlightStylesheets(site: Site, tree: SourceTree): Promise<GeneratedFile[]> {
  const { highlighting } = site.settings.markdown;
  if (!highlighting) return [];
  const own = highlighting.stylesheets ?? [];
  const names = own.length > 0 ? own.map(({ theme }) => theme) : themeNames(highlighting);
  // Loaded for the inline style too, so that a wrong name is found before any page has code.
  const themes = await loadThemes(names, readExtras(highlighting, tree).themes);
  if (highlighting.style === "inline") return [];
  const usual = themes.length === 1 ? ["giallo.css"] : ["giallo-light.css", "giallo-dark.css"];
  return themes
    .map((theme, index) => ({ path: `/${own[index]?.file ?? usual[index]}`, text: stylesheet(theme) }))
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
