import { colourCss, fontCss } from "./css.ts";
import type { Look, Theme } from "./theme.ts";

const FONTS = { b: "bold", i: "italic", u: "underline", s: "strikethrough", us: "underline strikethrough" };

/** Zola 0.23's classes for one theme: `z-3` is the third of its colours, in the order of their hex digits. */
export class NumberedClasses {
  readonly #prefix: string;
  readonly #foregrounds: string[];
  readonly #backgrounds: string[];

  /** `index` is the theme's among `count`: a light and a dark theme have classes of their own. */
  constructor(theme: Theme, index: number, count: number) {
    this.#prefix = count === 1 ? "z-" : `z-${index === 0 ? "l" : "d"}-`;
    const colours = (key: "foreground" | "background"): string[] =>
      [...new Set(theme.rules.flatMap(({ style }) => style[key] ?? []))]
        .filter((each) => each !== theme.base[key])
        .sort();
    this.#foregrounds = colours("foreground");
    this.#backgrounds = colours("background");
  }

  named(name: string): string {
    return this.#prefix + name;
  }

  of({ foreground, background, fontStyle }: Look): string[] {
    const has = (word: string): boolean => fontStyle.includes(word);
    const names = [
      this.#foregrounds.includes(foreground) && `${this.#foregrounds.indexOf(foreground) + 1}`,
      this.#backgrounds.includes(background) && `bg${this.#backgrounds.indexOf(background) + 1}`,
      has("bold") && "b",
      has("italic") && "i",
      (has("underline") ? "u" : "") + (has("strikethrough") ? "s" : ""),
    ];
    return names.flatMap((name) => (name ? this.named(name) : []));
  }

  /** The selector and declarations of each class that `of` can give. */
  rules(): [string, string][] {
    const rule = (name: string, css: string): [string, string] => [`.${this.named(name)}`, css];
    return [
      ...this.#foregrounds.map((colour, index) => rule(`${index + 1}`, colourCss("color", [colour]))),
      ...this.#backgrounds.map((colour, index) => rule(`bg${index + 1}`, colourCss("background-color", [colour]))),
      ...Object.entries(FONTS).map(([name, style]) => rule(name, fontCss(style))),
    ];
  }
}
