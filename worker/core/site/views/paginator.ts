import { dict, type Value } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";
import { pagersFolder, permalinkOf } from "../urls.ts";
import { listedPageView } from "./document.ts";

/** A section or term whose pages are spread over pagers. */
export interface Listing {
  path: string;
  list: string;
  paginateBy: number;
  paginatePath: string | null;
  reversed: boolean;
}

/** `pager` counts from 1. */
export function paginatorView(pass: Pass, listing: Listing, pager: number): Map<string, Value> {
  const { path, list, paginateBy, reversed } = listing;
  const total = pass.reader.length(list);
  const last = Math.max(1, Math.ceil(total / paginateBy));
  const folder = permalinkOf(pass, pagersFolder(path, listing.paginatePath));
  const url = (index: number): string => (index === 1 ? permalinkOf(pass, path) : `${folder}${index}/`);

  const start = (pager - 1) * paginateBy;
  const end = Math.min(total, start + paginateBy);
  const ids = reversed
    ? pass.reader.slice<string>(list, total - end, total - start).reverse()
    : pass.reader.slice<string>(list, start, end);

  return dict({
    paginate_by: paginateBy,
    first: url(1),
    last: url(last),
    previous: pager > 1 ? url(pager - 1) : null,
    next: pager < last ? url(pager + 1) : null,
    number_pagers: last,
    base_url: folder,
    pages: ids.map((id) => listedPageView(pass, id)),
    current_index: pager,
    total_pages: total,
  });
}
