import type { Dialect } from "../../worker/core/dialects/dialect.ts";
import type { Problem } from "../../worker/core/problem.ts";
import type { PageRecord, SectionRecord, SitemapEntry, TermRecord } from "../../worker/core/site/records.ts";
import type { RouteTable } from "./route-table.ts";
import type { Site } from "./site.ts";

/** A site graph while its parts are being filled in. */
export interface GraphBuilder {
  site: Site;
  dialect: Dialect;
  pages: Map<string, PageRecord>;
  sections: Map<string, SectionRecord>;
  terms: Map<string, TermRecord>;
  lists: Map<string, unknown[]>;
  routes: RouteTable;
  /** In any order. Of several with one path, the first counts. */
  sitemap: SitemapEntry[];
  warn(problem: Problem): void;
}
