import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Document, Site } from "../../model/site.ts";
import { buildSiteGraph, type SiteGraph } from "../../model/site-graph.ts";
import { signatureOf } from "./signature.ts";

export interface SavedGraph {
  signature: string;
  warnings: Problem[];
}

const SLICE = 250;

/** A snapshot's site graph, worked out only if something asks for it. After an edit to a page's text, nothing does. */
export class LazyGraph {
  readonly signature: string;
  /** Whether the site graph is the earlier snapshot's. */
  readonly same: boolean;
  warnings: Problem[];
  #graph: SiteGraph | undefined;

  constructor(
    private readonly site: Site,
    private readonly documents: readonly Document[],
    earlier?: SavedGraph,
  ) {
    const parts = [signatureOf([site.settings, site.routeTemplates, absentLinks(site, documents)])];
    for (let start = 0; start < documents.length; start += SLICE) {
      parts.push(signatureOf(documents.slice(start, start + SLICE).map(graphedPart)));
    }
    this.signature = signatureOf(parts);
    this.same = this.signature === earlier?.signature;
    this.warnings = earlier?.warnings ?? [];
  }

  get graph(): SiteGraph {
    this.#graph ??= this.#build();
    return this.#graph;
  }

  /** What building the graph would throw, for a build that has already failed to report as well. */
  problems(): Problem[] {
    try {
      this.#build();
      return [];
    } catch (error) {
      return problemsOf(error);
    }
  }

  #build(): SiteGraph {
    this.warnings = [];
    return buildSiteGraph(this.site, this.documents, (warning) => this.warnings.push(warning));
  }
}

/** A link may lead to a document that is published at another time. */
function absentLinks(site: Site, documents: readonly Document[]): string[][] {
  if (documents.length === site.documents.length) return [];
  const present = new Set(documents.map(({ id }) => id));
  return site.documents.filter(({ id }) => !present.has(id)).map(({ id, path }) => [id, path]);
}

/** Every field but the digest. Their names are the same in each document, and would double the text to hash. */
function graphedPart(document: Document): unknown[] {
  return Object.values({ ...document, digest: null });
}
