import type { Highlighting } from "../../../worker/core/markdown/settings.ts";
import { SiteError } from "../../../worker/core/problem.ts";

export interface ThemeFile {
  name: string;
  colors?: Record<string, string | undefined>;
  tokenColors?: { scope?: string | string[]; settings?: TokenStyle }[];
}

export interface TokenStyle {
  foreground?: string;
  background?: string;
  /** Such as "bold italic". */
  fontStyle?: string;
}

/** How a token looks, and the selectors that gave it its colours. Class names are made of those. */
export interface Look extends Required<TokenStyle> {
  selectors: string[];
}

export interface Rule {
  /** The selector's last scope, and those before it, nearest first. `>` makes the next one a direct parent. */
  target: string;
  parents: string[];
  style: TokenStyle;
}

/** One theme, or a light and a dark one. */
export function themeNames({ themes }: Highlighting): string[] {
  return "single" in themes ? [themes.single] : [themes.light, themes.dark];
}

export async function loadThemes(names: readonly string[], extra: readonly ThemeFile[]): Promise<Theme[]> {
  const { bundledThemesInfo } = await import("shiki/themes");
  const load = async (name: string): Promise<Theme> => {
    const id = name.toLowerCase();
    const file =
      extra.findLast((theme) => theme.name.toLowerCase() === id) ??
      (await bundledThemesInfo.find((theme) => theme.id === id)?.import())?.default;
    if (file) return compile(file as ThemeFile);
    const known = [...extra.map((theme) => theme.name), ...bundledThemesInfo.map((theme) => theme.id)];
    throw new SiteError({
      cause: `There is no highlighting theme \`${name}\``,
      remedy: `Under [markdown.highlighting] in the config, name one of: ${known.join(", ")}`,
    });
  };
  return Promise.all(names.map(load));
}

function compile(file: ThemeFile): Theme {
  try {
    return new Theme(file);
  } catch {
    throw new SiteError({
      cause: `The highlighting theme \`${file.name}\` is not in VS Code's format`,
      remedy: 'Give it a map of "colors", and an array of "tokenColors", each with a "scope" and "settings"',
    });
  }
}

/** shiki's own matching says which colour wins but not which selector did, and Zola's class names need that. */
export class Theme {
  readonly name: string;
  readonly base: Look;
  readonly lineHighlight: string | undefined;
  readonly lineNumber: string | undefined;
  /** Least specific first. */
  readonly rules: Rule[] = [];
  readonly #rulesByScope = new Map<string, Rule[]>();

  constructor({ name, colors = {}, tokenColors = [] }: ThemeFile) {
    this.name = name;
    this.lineHighlight = colour(colors["editor.lineHighlightBackground"]);
    this.lineNumber = colour(colors["editorLineNumber.foreground"]);
    this.base = {
      foreground: colour(colors["editor.foreground"] ?? colors.foreground) ?? "#000000",
      background: colour(colors["editor.background"] ?? colors.background) ?? "#FFFFFF",
      fontStyle: "",
      selectors: [],
    };
    for (const { scope = [], settings = {} } of tokenColors) {
      const fontStyle = settings.fontStyle?.trim();
      const style = { fontStyle, foreground: colour(settings.foreground), background: colour(settings.background) };
      if (scope.length === 0) {
        this.base.foreground = style.foreground ?? this.base.foreground;
        this.base.background = style.background ?? this.base.background;
      }
      for (const selector of typeof scope === "string" ? scope.split(",") : scope) {
        const [target, ...parents] = selector.trim().split(/\s+/).reverse();
        if (target && target !== ">") this.rules.push({ target, parents, style });
      }
    }
    const depth = (rule: Rule): number => rule.target.split(".").length;
    const ancestors = (rule: Rule): number => rule.parents.filter((parent) => parent !== ">").length;
    this.rules.sort((a, b) => depth(a) - depth(b) || ancestors(a) - ancestors(b));
  }

  /** `scopes` are a token's, outermost first. */
  look(scopes: readonly string[]): Look {
    let { foreground, background, fontStyle } = this.base;
    const selectors: [foreground?: string, background?: string] = [];
    scopes.forEach((scope, index) => {
      for (const { target, parents, style } of this.#rulesFor(scope)) {
        if (!hasAncestors(scopes, index, parents)) continue;
        if (style.foreground) [foreground, selectors[0]] = [style.foreground, target];
        if (style.background) [background, selectors[1]] = [style.background, target];
        fontStyle = style.fontStyle ?? fontStyle;
      }
    });
    return { foreground, background, fontStyle, selectors: selectors.filter((selector) => selector !== undefined) };
  }

  #rulesFor(scope: string): Rule[] {
    const rules = this.#rulesByScope.get(scope) ?? this.rules.filter(({ target }) => covers(target, scope));
    this.#rulesByScope.set(scope, rules);
    return rules;
  }
}

function hasAncestors(scopes: readonly string[], index: number, parents: readonly string[]): boolean {
  let at = index;
  return parents.every((parent, nth) => {
    if (parent === ">") return true;
    at--;
    if (parents[nth - 1] !== ">") while (at >= 0 && !covers(parent, scopes[at] as string)) at--;
    return covers(parent, scopes[at] ?? "");
  });
}

/** "string" covers "string.quoted". */
function covers(selector: string, scope: string): boolean {
  return scope === selector || scope.startsWith(`${selector}.`);
}

/** In one spelling, so that colours can be compared. Whatever is no colour, such as "inherit", sets none. */
function colour(text: unknown): string | undefined {
  const named = text === "white" ? "fff" : text === "black" ? "000" : String(text);
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(named)?.[1]?.toUpperCase();
  return digits && `#${(digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).replace(/(?<=.{6})FF/, "")}`;
}
