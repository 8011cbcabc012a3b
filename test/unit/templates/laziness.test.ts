import { expect, test } from "vitest";
import { PENDING } from "../../../worker/core/rounds.ts";
import type { EngineName } from "../../../worker/core/templates/engine.ts";
import type { Dict, Value } from "../../../worker/core/templates/value.ts";
import { TestHost } from "./harness.ts";

const PAGES = 200;

/** Renders with pages that each load on first use, and tells what that took. */
async function render(text: string, engine: EngineName = "tera") {
  const loaded = new Set<number>();
  const fetched = new Set<Value | undefined>();
  const page = (id: number): Dict => ({
    keys: () => ["id", "next"],
    get(key) {
      if (loaded.has(id)) return key === "next" ? page(id + PAGES) : key === "id" ? id : undefined;
      host.rounds.want(String(id), async () => void loaded.add(id));
      throw PENDING;
    },
  });
  const host: TestHost = new TestHost(text, engine, {
    fetch: { run: ({ positional }) => fetched.add(positional[0]) && "" },
  });
  const pages = Array.from({ length: PAGES }, (_, id) => page(id));
  let passes = 0;
  const output = await host.rounds.run(() => {
    passes++;
    return host.render({ pages });
  });
  return { output, passes, loaded: loaded.size, fetched: [...fetched] };
}

test.each([
  ["{% for p in pages %}{{ p.id }}{% endfor %}", 2],
  ["{% for p in pages %}{% if p.id %}{{ p.next.id }}{% endif %}{% endfor %}", 3],
  ["{% macro f(p) %}{{ p.id }}{% endmacro %}{% for p in pages %}{{ self::f(p=p) }}{% endfor %}", 2],
  ["{% set n = 0 %}{% for p in pages %}{% set_global n = n + p.id %}{% endfor %}{{ n }}", 2],
  ["{% set all = [] %}{% for p in pages %}{% set_global all = all | concat(with=p.id) %}{% endfor %}", 2],
  ['{% set all = "" %}{% for p in pages %}{% set_global all = all ~ p.id %}{% endfor %}', 2],
  ["{% set n = 0 %}{% for p in pages %}{% if n < p.id %}{% set_global n = p.id %}{% endif %}{% endfor %}", 2],
  ['{{ pages | sort(attribute="id") | group_by(attribute="next.id") | length }}', 3],
  ['{% if pages | filter(attribute="id", value=3) %}{% endif %}', 2],
])("%s takes %i passes, however many pages there are", async (text, passes) => {
  expect(await render(text)).toMatchObject({ passes });
});

test.each([
  "{{ [p.id for p in pages if p.id is odd] }}",
  "{% component c(p) %}{{ p.id }}{% endcomponent %}{% for p in pages %}{{ <c p /> | upper }}{% endfor %}",
  "{% set all = [] %}{% for p in pages %}{% set_global all = [...all, p.id] %}{% endfor %}{{ all }}",
  "{% set all %}{% for p in pages %}{{ p.id }}{% endfor %}{% endset %}{{ all }}",
])("in Tera 2, %s loads the list in one round", async (text) => {
  expect(await render(text, "tera2")).toMatchObject({ passes: 2, loaded: PAGES });
});

test("Mustache loads a list in one round too", async () => {
  expect(await render("{{#pages}}{{id}}{{/pages}}", "mustache")).toMatchObject({ passes: 2, loaded: PAGES });
});

test("counting and slicing load nothing more than is shown", async () => {
  const text = "{{ pages | length }}{% for p in pages | reverse | slice(end=2) %} {{ p.id }}{% endfor %}";
  expect(await render(text)).toMatchObject({ output: "200 199 198", loaded: 2 });
});

test("a loop that may break looks only a little ahead", async () => {
  const { output, loaded } = await render("{% for p in pages %}{% if p.id > 2 %}{% break %}{% endif %}.{% endfor %}");
  expect(output).toBe("...");
  expect(loaded).toBeLessThan(20);
});

test.each([
  '{% set a = "stale" %}{% set a = pages.1.id %}{{ fetch(a) }}',
  '{% set a = "stale" %}{% if pages.1.id %}{% set a = 1 %}{% endif %}{{ fetch(a) }}',
  "{% macro f() %}{{ pages.1.id }}{% endmacro %}{{ fetch(self::f() | int) }}",
  "{{ fetch(pages.1.id | default(value=0)) }}",
  "{% if pages.1.id | abs %}{{ fetch(1) }}{% else %}{{ fetch(0) }}{% endif %}",
])("%s never calls a helper with a stale value", async (text) => {
  expect((await render(text)).fetched).toEqual([1]);
});

test("an error is reported once the pass is complete", async () => {
  await expect(render("{{ pages.0.id }}{{ pages.0.nothing }}")).rejects.toThrow("`pages.0.nothing` is not defined");
});
