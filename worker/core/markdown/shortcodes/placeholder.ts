/**
 * A shortcode's HTML is not Markdown, so a placeholder holds its place until the text around it has been read.
 * Like Zola's, it is punctuation at both ends, which matters to emphasis next to it. U+FDD0 is no character.
 */
const PLACEHOLDER = /@\ufdd0(\d+)@/g;

export function placeholder(index: number): string {
  return `@\ufdd0${index}@`;
}

export function isPlaceholder(text: string): boolean {
  return /^\s*@\ufdd0\d+@\s*$/.test(text);
}

export function fillPlaceholders(text: string, inserts: readonly string[]): string {
  return inserts.length === 0 ? text : text.replace(PLACEHOLDER, (_, index: string) => inserts[Number(index)] ?? "");
}

export function withoutPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, "");
}
