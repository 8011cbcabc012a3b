import type { Problem } from "../../worker/problem.ts";
import type { PageRecord, SectionRecord, SitemapEntry, TermRecord } from "../../worker/site/records.ts";
import type { Site } from "../sources/site.ts";
import type { RouteTable } from "./route-table.ts";

/** An outline while its parts are being filled in. */
export interface Sketch {
  site: Site;
  pages: Map<string, PageRecord>;
  sections: Map<string, SectionRecord>;
  terms: Map<string, TermRecord>;
  lists: Map<string, unknown[]>;
  routes: RouteTable;
  /** In any order. Of several with one path, the first counts. */
  sitemap: SitemapEntry[];
  warn(problem: Problem): void;
}
