export interface SearchRequest {
  text: string;
  limit: number;
  offset: number;
  lang?: string;
  /** A folder of the content, without slashes at its ends. */
  section?: string;
  tag?: string;
}

/** Room for a pasted paragraph, in characters. */
const LONGEST_QUERY = 2500;
const LIMIT = { usual: 10, most: 50 };
export const LAST_OFFSET = 1000;

/** Reads a URL's query. A string says what is wrong with it. */
export function readSearchRequest(query: string): SearchRequest | string {
  const params = new URLSearchParams(query);
  const read = (name: string): string | undefined => params.get(name) || undefined;
  for (const name of ["q", "lang", "section", "tag"]) {
    if ((read(name)?.length ?? 0) > LONGEST_QUERY) return `\`${name}\` is longer than ${LONGEST_QUERY} characters`;
  }
  for (const name of ["limit", "offset"]) {
    if (!/^\d+$/.test(read(name) ?? "0")) return `\`${name}\` must be a whole number`;
  }
  const offset = Number(read("offset") ?? 0);
  if (offset > LAST_OFFSET) return `\`offset\` is over ${LAST_OFFSET}`;
  return {
    text: read("q") ?? "",
    limit: Math.min(LIMIT.most, Number(read("limit") ?? LIMIT.usual)),
    offset,
    lang: read("lang"),
    section: read("section")?.replace(/^\/|\/(_index\.md)?$/g, ""),
    tag: read("tag"),
  };
}
