import { transliterate } from "./transliterate.ts";

export type SlugRule = "on" | "safe" | "off";

const NOT_ASCII = /[^\0-\x7f]/gu;
const SEPARATORS = /[^a-z0-9]+/g;
const SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;
const SHORT = 1000;

/** Lower-case ASCII words joined by hyphens: "Æther 北京!" gives "aether-bei-jing". It may be empty. */
export function slugify(text: string): string {
  if (text.length < SHORT && SLUG.test(text)) return text;
  const slug = text.replace(NOT_ASCII, transliterate).toLowerCase().replace(SEPARATORS, "-");
  return slug.slice(slug.startsWith("-") ? 1 : 0, slug.endsWith("-") ? -1 : undefined);
}

/** One segment of a path. The rule "safe" only drops what Windows forbids in a file name. */
export function slugifyPath(text: string, rule: SlugRule): string {
  if (rule === "on") return slugify(text);
  if (rule === "off") return text;
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === ".") end--;
  return text.slice(0, end).replace(/[<>:"/\\|?*]/g, "");
}

export function slugifyAnchor(text: string, rule: SlugRule): string {
  return rule === "on" ? slugify(text) : text.replace(/[ \t\n\f\r]/g, "_");
}
