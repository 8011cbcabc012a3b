import type { Packed } from "./packed.ts";
import type { Dict, Value } from "./value.ts";

export type EngineName = "tera" | "tera2" | "mustache" | "eex" | "slime";

/** What is known of a template besides its text. */
export interface TemplateInfo {
  /** What other templates and front matter call it. */
  name: string;
  /** Where errors point, from the site's root. */
  file: string;
  engine: EngineName;
  autoescape: boolean;
  /** Whether it is a theme's, so that the site's components replace its own. */
  fromTheme?: true;
  /** Its own front matter, a map. */
  front?: Packed;
  /** The name of the template that wraps its output. */
  layout?: string;
  /** The arguments that `include` must or may pass it. */
  args?: { name: string; required: boolean; default?: Packed }[];
}

export interface TemplateSource extends TemplateInfo {
  text: string;
  /** The line of `file` on which `text` starts. */
  firstLine: number;
}

/** A parsed template as a release stores it. The tree is plain JSON, and private to its engine. */
export interface Template extends TemplateInfo {
  tree: unknown;
}

export type RenderTemplate = (template: Template, variables: Dict, host: Host) => string;

export interface Engine {
  /** Throws a positioned `SiteError` on bad syntax. */
  parse(source: TemplateSource): unknown;
  /**
   * Throws a positioned `SiteError`. The result is meaningless if `host.incomplete` is then true.
   * `renderOther` renders an included template of any engine.
   */
  render(template: Template, variables: Dict, host: Host, renderOther: RenderTemplate): string;
}

/** Everything outside a template that rendering it may touch. One host serves one pass. */
export interface Host {
  /** The template that `from` means by `name`. May throw `PENDING`. */
  template(name: string, from?: TemplateInfo): Template | undefined;
  helper(name: string): Helper | undefined;
  /** While true, an engine drops a failing statement and goes on with the next: see `Rounds`. */
  readonly incomplete: boolean;
  /** Milliseconds since 1970. `precision` says for how many of them the output stays true, and bounds its caching. */
  now(precision: number): number;
  /** From 0 up to 1. A route always draws the same numbers, so the Worker asks for the data that the prebuild found. */
  random(): number;
  /** Shared by all engines, which hold them against `LIMITS.steps` and `LIMITS.callDepth`. */
  readonly spent: { steps: number; depth: number };
}

/** One call of a helper. Used as a filter, the filtered value is the first positional argument. */
export interface Call {
  name: string;
  positional: readonly Value[];
  named: ReadonlyMap<string, Value>;
  filter: boolean;
  /** The calling template, and the variables that it sees. */
  template: TemplateInfo;
  variables: Dict;
}

/** A function or filter of both engines. It reports misuse by throwing a `SiteError`, which the engine places. */
export interface Helper<H extends Host = Host> {
  /** Its result is markup or a URL, and is not escaped when printed directly. */
  safe?: boolean;
  run(call: Call, host: H): Value;
}

export type Helpers<H extends Host = Host> = Record<string, Helper<H>>;
