import { pack } from "../../../worker/core/templates/packed.ts";
import { aliasKey } from "../../model/document-paths.ts";
import type { Page, SharedFields } from "../../model/site.ts";
import type { Fields } from "../fields/fields.ts";
import type { WrittenDate } from "./dates.ts";
import type { Hiding } from "./hiding.ts";

/** Only what a file sets, with its aliases as they are written. It is kept between builds, so it is small. */
export type SharedFrontMatter = Partial<SharedFields> & Hiding;

/**
 * Reads the keys that pages and sections have in every kind of site, but those that hide them.
 * `typed` may hold another reading of `extra`.
 */
export function readSharedFrontMatter(fields: Fields, typed: Fields = fields): SharedFrontMatter {
  const extra = typed.map("extra");
  return {
    title: fields.text("title"),
    description: fields.text("description"),
    extra: extra?.size ? pack(extra) : undefined,
    render: fields.flag("render"),
    weight: fields.integer("weight"),
    aliases: fields.texts("aliases"),
    inSearchIndex: fields.flag("in_search_index"),
  };
}

/** Every field is set, if only to undefined, since documents are compared by the order of their values. */
export function sharedFields(written: SharedFrontMatter = {}): SharedFields {
  return {
    title: written.title,
    description: written.description,
    extra: written.extra,
    draft: written.draft ?? false,
    render: written.render ?? true,
    weight: written.weight,
    aliases: written.aliases?.map(aliasKey) ?? [],
    inSearchIndex: written.inSearchIndex ?? true,
    inSitemap: written.inSitemap ?? true,
  };
}

export interface PageDates {
  date?: WrittenDate;
  updated?: WrittenDate;
}

export function readPageDates(fields: Fields): PageDates {
  return { date: fields.date("date"), updated: fields.date("updated") };
}

export function dateFields({ date, updated }: PageDates): Pick<Page, keyof PageDates | "time" | "updatedTime"> {
  return { date: date?.text, time: date?.time, updated: updated?.text, updatedTime: updated?.time };
}
