import type { Annotations, LineRange } from "../../../worker/core/markdown/code-block.ts";
import { attributesHtml } from "../../../worker/core/markdown/output.ts";
import type { Highlighting } from "../../../worker/core/markdown/settings.ts";
import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { classesOf, colourCss, fontCss } from "./css.ts";
import type { ScopedToken } from "./grammars.ts";
import { NumberedClasses } from "./numbered-classes.ts";
import type { Theme } from "./theme.ts";

/** Writes tokens with the elements and classes that Zola does, since sites' stylesheets and scripts look for them. */
export class CodeWriter {
  readonly #pre: string;
  readonly #highlightedLine: string;
  readonly #lineNumber: string;
  readonly #numbered: NumberedClasses[] | undefined;
  /** The start tag for a token, by its scopes. */
  readonly #spans = new Map<string, string>();

  constructor(
    private readonly settings: Highlighting,
    private readonly themes: readonly Theme[],
  ) {
    const { style, numberedClasses, colorScheme = true } = settings;
    this.#numbered = numberedClasses && themes.map((theme, index) => new NumberedClasses(theme, index, themes.length));
    const classes = (name: string): string => this.#numbered?.map((each) => each.named(name)).join(" ") ?? `z-${name}`;
    const inline = (property: "color" | "background-color", pick: (theme: Theme) => string | undefined): string =>
      style === "inline" ? colourCss(property, themes.map(pick)) : "";
    const scheme = themes.length > 1 && colorScheme ? "color-scheme: light dark; " : "";
    const text = inline("color", ({ base }) => base.foreground);
    const background = inline("background-color", ({ base }) => base.background);
    const highlight = styled(inline("background-color", (theme) => theme.lineHighlight));
    this.#pre =
      style === "class" ? `class="giallo ${classes("code")}"` : `class="giallo" style="${scheme}${text} ${background}"`;
    this.#highlightedLine = style === "class" ? `class="giallo-l ${classes("hl")}"` : `class="giallo-l"${highlight}`;
    this.#lineNumber = `aria-hidden="true" class="giallo-ln"${styled(inline("color", (theme) => theme.lineNumber))}`;
  }

  block(language: string, lines: readonly ScopedToken[][], annotations: Annotations): string {
    const { lineNumbers, firstNumber, highlighted, hidden, data } = annotations;
    const shown = lines.flatMap((tokens, index) => {
      if (includes(hidden, index + 1)) return [];
      const attributes = includes(highlighted, index + 1) ? this.#highlightedLine : 'class="giallo-l"';
      const number = lineNumbers ? `<span ${this.#lineNumber}>${firstNumber + index}</span>` : "";
      return `<span ${attributes}>${number}${this.#line(tokens)}</span>`;
    });
    const extra = [...data].sort(([a], [b]) => (a < b ? -1 : 1));
    const attributes = attributesHtml(
      [["lang", language] as const, ...extra].map(([key, value]) => [dataAttribute(key), value]),
    );
    const { dataAttributes = "code" } = this.settings;
    const on = (element: string): string => (dataAttributes === element || dataAttributes === "both" ? attributes : "");
    return `<pre ${this.#pre}${on("pre")}><code${on("code")}>${shown.join("\n")}</code></pre>`;
  }

  /**
   * White space joins what follows unless that would decorate it. Neighbours that look alike share a span, but as in
   * Zola only under a single theme: some templates count the words of this HTML.
   */
  #line(tokens: readonly ScopedToken[]): string {
    let html = "";
    let open = "";
    let spaces = "";
    tokens.forEach(({ text, scopes }, index) => {
      const span = this.#span(scopes);
      const decorated = span.includes("text-decoration");
      if (!decorated && index < tokens.length - 1 && text.trim() === "") {
        spaces += text;
        return;
      }
      const change = span === open && this.themes.length === 1 && !(decorated && spaces) ? "" : span;
      if (change && open) html += "</span>";
      html += (decorated ? spaces + change : change + spaces) + escapeHtml(text);
      open = span;
      spaces = "";
    });
    return open && `${html}</span>`;
  }

  #span(scopes: readonly string[]): string {
    const key = scopes.join(" ");
    const span = this.#spans.get(key) ?? `<span${this.#attribute(key.split(" "))}>`;
    this.#spans.set(key, span);
    return span;
  }

  #attribute(scopes: readonly string[]): string {
    const looks = this.themes.map((theme) => theme.look(scopes));
    if (this.settings.style === "class") {
      const named = looks.flatMap(
        (look, index) => this.#numbered?.[index]?.of(look) ?? look.selectors.flatMap(classesOf),
      );
      const classes = [...new Set(named)];
      return classes.length > 0 ? ` class="${classes.join(" ")}"` : "";
    }
    const changed = (property: "color" | "background-color", key: "foreground" | "background"): string => {
      const colours = looks.map((look) => look[key]);
      return this.themes.every(({ base }, index) => base[key] === colours[index]) ? "" : colourCss(property, colours);
    };
    const font = fontCss(looks[0]?.fontStyle ?? "");
    return styled(changed("color", "foreground") + changed("background-color", "background") + font);
  }
}

function styled(css: string): string {
  return css && ` style="${css}"`;
}

function includes(ranges: readonly LineRange[], line: number): boolean {
  return ranges.some(([first, last]) => first <= line && line <= last);
}

function dataAttribute(key: string): string {
  return `data-${key.toLowerCase().replace(/[^\p{L}\p{N}-]/gu, "-")}`;
}
