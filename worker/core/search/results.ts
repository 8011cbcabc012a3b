import { type Packed, pack } from "../templates/packed.ts";
import { dict } from "../templates/value.ts";
import { LAST_OFFSET, type SearchRequest } from "./request.ts";

/** What `/_search` answers. */
export interface Results {
  total: number;
  results: { url: string; title: string; heading: string | null /** HTML. */; excerpt: string }[];
}

const NO_REQUEST: SearchRequest = { text: "", limit: 0, offset: 0 };

/** The variables of the results page. */
export function resultsVariables(
  request = NO_REQUEST,
  { total, results }: Results = { total: 0, results: [] },
): Packed {
  const { text, limit, offset, lang, section, tag } = request;
  const filters = Object.entries({ lang, section, tag }).filter((entry): entry is [string, string] => !!entry[1]);
  const linkTo = (start: number): string =>
    `?${new URLSearchParams([["q", text], ...filters, ["limit", `${limit}`], ["offset", `${start}`]])}`;
  const hasNext = limit > 0 && offset + limit < total && offset + limit <= LAST_OFFSET;
  const search = dict({
    query: text.trim(),
    filters: filters.map(([name, value]) => dict({ name, value })),
    total,
    results: results.map((result) => dict(result)),
    previous: offset > 0 ? linkTo(Math.max(0, offset - limit)) : null,
    next: hasNext ? linkTo(offset + limit) : null,
  });
  return pack(dict({ search }));
}
