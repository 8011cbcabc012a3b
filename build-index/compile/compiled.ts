import type { Problem } from "../../worker/core/problem.ts";
import type { ResourceRequest } from "../../worker/core/resources/resource.ts";
import type { DocumentLink } from "../../worker/core/site/markdown/links.ts";
import type { Body } from "../../worker/core/site/records.ts";
import type { RenderContext } from "../../worker/core/site/rendering.ts";
import type { SourceTree } from "../load/files/tree.ts";
import type { ForeignUse } from "./foreign/uses.ts";
import type { Feature } from "./page-assets.ts";

/**
 * What compiling a document may use. Its reader has the tables settings, templates, data, links and terms, and
 * resolves any resource. What is read through it is tracked, and a change to that compiles the document again.
 */
export interface CompileContext extends RenderContext {
  tree: SourceTree;
  /** A folder that outlives the build and is shared by its threads, for results named by a hash of their inputs. */
  cache: string;
  /** Turns a body into HTML with the site's preprocessor for that extension. */
  preprocess(extension: string, text: string, file: string): Promise<string>;
}

/** Plain JSON. */
export interface Compiled {
  body: Body;
  summary?: string;
  words: number;
  minutes?: number;
  /** Its links to documents that exist, itself included, for backlinks and the check of anchors. */
  links: DocumentLink[];
  /** The ids in its HTML that a link may point at. */
  anchors: string[];
  features: Feature[];
  foreign: ForeignUse[];
  declared: ResourceRequest[];
  warnings: Problem[];
}
