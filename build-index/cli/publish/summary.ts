import { count } from "../output/quantities.ts";
import { paint } from "../output/terminal.ts";
import type { Changes, UrlChanges } from "./changes.ts";

const URLS_SHOWN = 5;
const KINDS = ["added", "changed", "removed"] as const;
const COLOURS = { added: "green", changed: "yellow", removed: "red" } as const;

/** What a release changes, for a person. `changes` is undefined where the live release could not be read. */
export function summaryOf(changes: Changes | undefined, drafts: number): string[] {
  const lines = changes ? changeLines(changes) : [];
  if (drafts > 0) lines.push(`Includes ${count(drafts, "draft")}`);
  return lines;
}

/** The same for a script. */
export function summaryFields(changes: Changes | undefined, drafts: number): object {
  return {
    pages: changes ? fieldsOf(changes.pages) : null,
    files: changes ? fieldsOf(changes.files) : null,
    also_changed: changes?.shared ?? [],
    base_url_change: changes?.baseUrl ?? null,
    drafts,
  };
}

export function baseUrlChange({ from, to }: NonNullable<Changes["baseUrl"]>): string {
  return `The base URL changes from ${from || "none"} to ${to || "none"}`;
}

export function firstOf(urls: readonly string[]): string {
  const rest = urls.length - URLS_SHOWN;
  return urls.slice(0, URLS_SHOWN).join(" ") + (rest > 0 ? ` and ${rest} more` : "");
}

function changeLines({ pages, files, shared, baseUrl }: Changes): string[] {
  const lines = [...linesOf(pages, "page"), ...linesOf(files, "file")];
  if (lines.length === 0) lines.push("No page or file is added, edited or removed");
  if (shared.length > 0) lines.push(`Also changed, which can affect any page: ${shared.join(", ")}`);
  if (baseUrl) lines.push(baseUrlChange(baseUrl));
  return lines;
}

function linesOf(urls: UrlChanges, noun: string): string[] {
  return KINDS.filter((kind) => urls[kind].length > 0).map(
    (kind) => `${paint(COLOURS[kind], `${count(urls[kind].length, noun)} ${kind}`)}: ${firstOf(urls[kind])}`,
  );
}

function fieldsOf(urls: UrlChanges): object {
  const perKind = <T>(value: (list: string[]) => T): Record<string, T> =>
    Object.fromEntries(KINDS.map((kind) => [kind, value(urls[kind])]));
  return { ...perKind((list) => list.length), urls: perKind((list) => list.slice(0, URLS_SHOWN)) };
}
