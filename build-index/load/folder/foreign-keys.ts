import type { Fields } from "../fields/fields.ts";

/** These name the other generator's templates, or are its own data. */
const THEIRS = ["layout", "template", "engine", "path", "page_layout", "page_template"];
/** Eleventy works these dates out from the file, and Obsidian fills in that of a template. */
const FILE_DATE = /^(?:git )?(?:last modified|created)$|^\{\{|^<%/i;

/** Takes out of front matter what means something else in the generator that it was written for. */
export function setAsideForeignKeys(fields: Fields): void {
  const { data } = fields;
  for (const key of THEIRS) data.delete(key);
  if (FILE_DATE.test(String(data.get("date")))) data.delete("date");
  if (!/^[-+]?\d+$/.test(String(data.get("weight")))) data.delete("weight");

  const permalink = data.get("permalink");
  if (permalink === false) data.set("render", false);
  const isComputed = /\{[{%]/.test(String(permalink));
  if (isComputed) {
    fields.warn("permalink", "This permalink is a template, so the page is at its file's path", "Write the URL out");
  }
  if (permalink === false || isComputed) data.delete("permalink");
}
