import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import { Rounds } from "../../../worker/core/rounds.ts";
import type { EngineName, Helper, Helpers, Host, Template } from "../../../worker/core/templates/engine.ts";
import { parseTemplate, renderTemplate } from "../../../worker/core/templates/engines.ts";
import { LANGUAGE_HELPERS } from "../../../worker/core/templates/helpers/index.ts";
import type { Dict, Value } from "../../../worker/core/templates/value.ts";

/** One template, or several by name, of which the first is rendered. */
export type Sources = string | Record<string, string>;

const NOW = Date.UTC(2031, 4, 6, 7, 8, 9);

function toValue(data: unknown): Value {
  if (Array.isArray(data)) return data.map(toValue);
  if (data?.constructor !== Object || "get" in (data as object)) return data as Value;
  return new Map(Object.entries(data).map(([key, item]) => [key, toValue(item)]));
}

export class TestHost implements Host {
  readonly rounds = new Rounds();
  readonly spent = { steps: 0, depth: 0 };
  readonly precisions: number[] = [];
  readonly #templates = new Map<string, Template>();
  readonly #helpers: Map<string, Helper>;

  /** A name that ends in an engine's name picks that engine. Trees pass through JSON, as they do in a release. */
  constructor(sources: Sources, usual: EngineName = "tera", helpers: Helpers = {}) {
    this.#helpers = new Map(Object.entries({ ...LANGUAGE_HELPERS, ...helpers }));
    for (const [name, text] of Object.entries(typeof sources === "string" ? { "page.html": sources } : sources)) {
      const engine = (/\.(tera|mustache)$/.exec(name)?.[1] ?? usual) as EngineName;
      const source = {
        name,
        file: `templates/${name}`,
        engine,
        autoescape: !name.endsWith(".txt"),
        text,
        firstLine: 1,
      };
      this.#templates.set(name, JSON.parse(JSON.stringify(parseTemplate(source))));
    }
  }

  get incomplete(): boolean {
    return this.rounds.incomplete;
  }

  template(name: string): Template | undefined {
    return this.#templates.get(name);
  }

  helper(name: string): Helper | undefined {
    return this.#helpers.get(name);
  }

  random = Math.random;

  now(precision: number): number {
    this.precisions.push(precision);
    return NOW;
  }

  render(data: unknown = {}): string {
    const [first] = this.#templates.values();
    return renderTemplate(first as Template, toValue(data) as Dict, this);
  }
}

export function tera(sources: Sources, data?: unknown): string {
  return new TestHost(sources).render(data);
}

export function mustache(sources: Sources, data?: unknown): string {
  return new TestHost(sources, "mustache").render(data);
}

export function problemOf(action: () => unknown): Problem {
  try {
    action();
  } catch (error) {
    if (error instanceof SiteError) return error.problems[0] as Problem;
    throw error;
  }
  throw new Error("Nothing went wrong");
}
