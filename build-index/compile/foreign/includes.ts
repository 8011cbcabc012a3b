import { guard } from "./guard.ts";
import type { ForeignPage } from "./page.ts";

const MDBOOK = /(\\?)\{\{\s*#(include|rustdoc_include|playground|title)\s+([^\s{}]+)[^{}]*\}\}/g;
const MKDOCS = /^([ \t]*)-+8<-+ +["']([^"'\n]+)["'] *$/gm;
const VITEPRESS_CODE = /^<<< +([^\s#{[]+)(?:#([\w-]+))?(.*)$/gm;
const VITEPRESS_TEXT = /<!--\s*@include:\s*([^\s#{]+)(?:#([\w-]+))?[^<>]*-->/g;
/** How the three mark the start and end of a named part. */
const PART_MARK = /(?:ANCHOR(?:_END)?:\s*|--8<-- \[(?:start|end):|#(?:end)?region\b\s*)([\w-]*)/;

export function includeForMdBook(text: string, page: ForeignPage): string {
  return text.replace(MDBOOK, (raw, isEscaped: string, name: string, target: string) => {
    if (isEscaped) return guard(raw.slice(1));
    return name === "title" ? "" : excerpt(page, ...target.split(":"));
  });
}

export function includeForMkDocs(text: string, page: ForeignPage): string {
  return text.replace(MKDOCS, (_, margin: string, target: string) =>
    excerpt(page, ...`@/${target}`.split(":")).replace(/^/gm, margin),
  );
}

export function includeForVitePress(text: string, page: ForeignPage): string {
  return text
    .replace(VITEPRESS_TEXT, (_, path: string, part?: string) => excerpt(page, path, part))
    .replace(VITEPRESS_CODE, (_, path: string, part: string | undefined, options: string) => {
      const fence = "`".repeat(8);
      return guard(`${fence}${path.split(".").at(-1)} ${options}\n${excerpt(page, path, part)}\n${fence}`);
    });
}

/** A whole file, the part of it that is named `from`, or its lines from `from` to `to`. */
function excerpt(page: ForeignPage, path = "", from = "", to = from): string {
  const lines = page.read(path)?.replace(/\n$/, "").split("\n") ?? [];
  if (/^\d*$/.test(from)) return lines.slice(Math.max(0, Number(from) - 1), Number(to) || undefined).join("\n");
  const marks = lines.map((line) => PART_MARK.exec(line)?.[1]);
  const start = marks.indexOf(from);
  if (start === -1 && lines.length > 0) page.untranslated(`${path}:${from}`, path);
  const end = marks.findIndex((name, index) => index > start && (name === from || name === ""));
  const isInPart = (index: number): boolean => start !== -1 && index > start && (end === -1 || index < end);
  return lines.filter((_, index) => isInPart(index) && marks[index] === undefined).join("\n");
}
