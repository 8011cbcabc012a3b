import type { Heading } from "../markdown/headings.ts";
import type { Helper } from "../templates/engine.ts";
import { Pass, type Subject } from "./pass.ts";
import type { Prelude } from "./preludes/prelude.ts";
import type { Body } from "./records.ts";
import type { RenderContext } from "./rendering.ts";

export interface RenderedBody {
  html: string;
  toc: Heading[];
  /** Only of Markdown that is a template. Other documents have these in their records. */
  summary?: string;
  words?: number;
}

export const EMPTY_BODY: RenderedBody = { html: "", toc: [] };

/** Renders a body that is a template. It needs the views, which in turn read bodies, so it is handed in. */
type ExpandBody = (pass: RoutePass, id: string, body: Exclude<Body, RenderedBody>) => RenderedBody;

/** A pass over a route. Unlike the pass that compiles a document, it can read every page and its content. */
export class RoutePass extends Pass {
  readonly #expanded = new Map<string, RenderedBody>();

  constructor(
    context: RenderContext,
    subject: Subject,
    helpers: ReadonlyMap<string, Helper<Pass>>,
    prelude: Prelude | undefined,
    private readonly expand: ExpandBody,
  ) {
    super(context, subject, helpers, prelude);
  }

  content(id: string): RenderedBody {
    const body = this.reader.get("bodies", id) ?? EMPTY_BODY;
    if ("html" in body) return body;
    const known = this.#expanded.get(id);
    if (known) return known;
    // A body that lists pages may meet itself, and is then empty.
    this.#expanded.set(id, EMPTY_BODY);
    try {
      const content = this.expand(this, id, body);
      this.#expanded.set(id, content);
      return content;
    } catch (error) {
      this.#expanded.delete(id);
      throw error;
    }
  }
}
