import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Document, Site } from "../../model/site.ts";
import { type Outline, outline } from "../../model/site-graph.ts";
import { signatureOf } from "./signature.ts";

export interface SavedStructure {
  signature: string;
  warnings: Problem[];
}

const SLICE = 250;

/** An edition's outline, worked out only if something asks for it. After an edit to a page's text, nothing does. */
export class Structure {
  readonly signature: string;
  /** Whether the outline is the earlier edition's. */
  readonly same: boolean;
  warnings: Problem[];
  #outline: Outline | undefined;

  constructor(
    private readonly site: Site,
    private readonly documents: readonly Document[],
    earlier?: SavedStructure,
  ) {
    // Documents are published in the order of their times, so their number says which ones are.
    const parts = [signatureOf([site.settings, site.routeTemplates, documents.length])];
    for (let start = 0; start < site.documents.length; start += SLICE) {
      parts.push(signatureOf(site.documents.slice(start, start + SLICE).map(outlinedPart)));
    }
    this.signature = signatureOf(parts);
    this.same = this.signature === earlier?.signature;
    this.warnings = earlier?.warnings ?? [];
  }

  get outline(): Outline {
    if (!this.#outline) {
      this.warnings = [];
      this.#outline = outline(this.site, this.documents, (warning) => this.warnings.push(warning));
    }
    return this.#outline;
  }

  /** What `outline` would throw, for a build that has already failed to report as well. */
  problems(): Problem[] {
    try {
      return this.outline && [];
    } catch (error) {
      return problemsOf(error);
    }
  }
}

/** Every field but the digest. Their names are the same in each document, and would double the text to hash. */
function outlinedPart(document: Document): unknown[] {
  return Object.values({ ...document, digest: null });
}
