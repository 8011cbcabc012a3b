/** The work that threads share. All of it crosses between them, so what every document has is kept in few strings. */

import type { Problem } from "../../../worker/core/problem.ts";
import type { FileRef } from "../../../worker/core/release/bundle.ts";
import type { Manifest } from "../../../worker/core/release/manifest.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import type { Rendered } from "../../../worker/core/site/rendering.ts";
import type { Compiled } from "../../compile/compiled.ts";
import type { CodeFiles, Document } from "../../model/site.ts";
import type { CommonKeys, Reads, Weight } from "../incremental/reads.ts";
import type { TableSizes } from "../stages/prerendering.ts";

/** What a thread must know for a stage's tasks. */
export interface Stage {
  root: string;
  cache: string;
  folder: string;
  codeModule: string;
  preprocessors: CodeFiles["preprocessors"];
  now: number;
  tables: Partial<Manifest["tables"]>;
  common?: CommonKeys;
}

export interface Tasks {
  compile: { input: Document; output: CompiledDocument };
  /** A file, from the site's root or absolute, into bundles. */
  copy: { input: string; output: FileRef };
  render: { input: { path: string; route: RenderedRoute; sizes: TableSizes }; output: TrialRender };
}

export type Outcome<T> = { value: T } | { problems: Problem[] };

export interface CompiledDocument {
  reads: Reads;
  /** JSON of its `Body`. */
  body: string;
  /** JSON of its `words`, which come first, its `minutes` and a page's `summary`. */
  abstract: string;
  /** JSON of the ids that it links to, and of the anchors that it offers. */
  targets: string;
  anchors: string;
  note?: DocumentNote;
}

export interface DocumentNote extends Pick<Compiled, "warnings" | "features" | "foreign"> {
  anchoredLinks: Compiled["links"];
  /** Keys of resources. */
  declared: string[];
}

export interface TrialRender {
  reads: Reads;
  /** JSON of its `Hints`, unless it is prerendered. */
  hints?: string;
  /** Only if the route must be prerendered, or would have to be on a larger site. */
  large?: { weight: Weight; rendered?: Pick<Rendered, "body" | "type" | "expires"> };
}
