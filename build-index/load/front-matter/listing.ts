import type { Section } from "../../model/site.ts";
import { ANCHOR_LINKS } from "../config/markdown.ts";
import type { Fields } from "../fields/fields.ts";

/** What an `_index.md` says of its listing, in any kind of site. */
export interface ListingSettings
  extends Partial<
    Pick<Section, "sortBy" | "transparent" | "feeds" | "paginatePath" | "paginateReversed" | "anchorLinks">
  > {
  paginateBy?: number;
}

const ORDERS = ["none", "date", "update_date", "title", "title_bytes", "weight", "slug", "permalink"] as const;

export function readListing(fields: Fields): ListingSettings {
  return {
    sortBy: fields.oneOf("sort_by", ORDERS),
    transparent: fields.flag("transparent"),
    feeds: fields.flag("generate_feeds"),
    paginateBy: fields.count("paginate_by"),
    paginatePath: fields.text("paginate_path"),
    paginateReversed: fields.flag("paginate_reversed"),
    anchorLinks: fields.oneOf("insert_anchor_links", ANCHOR_LINKS),
  };
}
