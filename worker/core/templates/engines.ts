import { enter } from "./budget.ts";
import { parseEex, parseSlime, renderElixir } from "./elixir/engine.ts";
import type { Engine, EngineName, Host, Template, TemplateSource } from "./engine.ts";
import { mustache } from "./mustache/index.ts";
import { tera, tera2 } from "./tera/index.ts";
import type { Dict } from "./value.ts";

const ENGINES: Record<EngineName, Engine> = {
  tera,
  tera2,
  mustache,
  eex: { parse: parseEex, render: renderElixir },
  slime: { parse: parseSlime, render: renderElixir },
};

/** Throws a positioned `SiteError` on bad syntax. */
export function parseTemplate(source: TemplateSource): Template {
  const { text, firstLine, ...info } = source;
  return { ...info, tree: ENGINES[source.engine].parse(source) };
}

/** The result is meaningless if `host.incomplete` is then true. */
export function renderTemplate(template: Template, variables: Dict, host: Host): string {
  enter(host, template.name);
  try {
    return ENGINES[template.engine].render(template, variables, host, renderTemplate);
  } finally {
    host.spent.depth--;
  }
}
