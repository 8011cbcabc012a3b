/** Zola's spelling of what themes say. */

/** With two colours, the browser picks by its colour scheme. Nothing, unless every theme has one. */
export function colourCss(property: "color" | "background-color", colours: readonly (string | undefined)[]): string {
  if (colours.includes(undefined)) return "";
  return `${property}: ${colours.length === 1 ? colours[0] : `light-dark(${colours.join(", ")})`};`;
}

export function fontCss(fontStyle: string): string {
  const lines = [fontStyle.includes("underline") && "underline", fontStyle.includes("strikethrough") && "line-through"];
  const decoration = lines.filter(Boolean).join(" ");
  return (
    (fontStyle.includes("bold") ? "font-weight: bold;" : "") +
    (fontStyle.includes("italic") ? "font-style: italic;" : "") +
    (decoration && `text-decoration: ${decoration};`)
  );
}

/** "string.quoted" has the classes z-string and z-quoted. */
export function classesOf(selector: string): string[] {
  const escaped = (char: string): string => `\\${char.codePointAt(0)?.toString(16)} `;
  return selector
    .split(".")
    .filter(Boolean)
    .map((name) => `z-${name.replace(/^\d|[^\w-]/gu, escaped)}`);
}
