import fc from "fast-check";
import { expect, test } from "vitest";
import { SiteError } from "../../../worker/core/problem.ts";
import type { EngineName } from "../../../worker/core/templates/engine.ts";
import { LANGUAGE_HELPERS } from "../../../worker/core/templates/helpers/index.ts";
import { mustache, TestHost, tera } from "./harness.ts";

/** For a longer run, set FUZZ_RUNS and FUZZ_SEED. */
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
const DATA = { a: "x<é👍", n: 3, xs: [2, 1], m: { a: [{ a: 1 }, { a: null }] }, z: null, d: "2021-04-30T01:02:03Z" };
/** What JavaScript says when we have a bug. */
const NATIVE =
  /is not a function|is not iterable|Cannot (read|convert|mix)|Invalid (array|string|time|code)|call stack|BigInt/;

const words = (text: string): fc.Arbitrary<string> => fc.constantFrom(...text.split(" "));
const soup = (pieces: string): fc.Arbitrary<string> =>
  fc
    .array(fc.oneof(words(pieces), words(pieces), fc.constantFrom(" ", "\n")), { maxLength: 25 })
    .map((all) => all.join(""));

const pattern = soup(
  String.raw`a ( ) (?i) (?x) (?P<n> [ ] ^ - && \ \w \b \p{L} [:alpha:] * + ? { 2 } | . $ % %Y %- :z`,
);
const atom = fc.oneof(
  words(`a n xs m m.a z d missing xs[n] 0 -1 2.0 0.5 400 9223372036854775807 true "" "a" "1.5" "fr_FR" "UTC" [] [z,a]`),
  pattern.map((text) => `"${text}"`),
);
const { expression } = fc.letrec<{ expression: string; call: string }>((tie) => ({
  call: fc
    .tuple(fc.constantFrom(...Object.keys(LANGUAGE_HELPERS), "default"), fc.array(atom, { maxLength: 3 }))
    .map(([name, args]) => `${name}(${args})`),
  expression: fc.oneof(
    { maxDepth: 3 },
    atom,
    tie("call"),
    fc.tuple(tie("expression"), tie("call")).map((parts) => parts.join(" | ")),
    fc.tuple(atom, words("+ - * / % ~ == < in and or"), tie("expression")).map((parts) => parts.join(" ")),
    fc
      .tuple(words("a n xs"), words("matching containing divisibleby"), atom)
      .map(([a, is, b]) => `${a} is ${is}(${b})`),
  ),
}));

function endsWell(text: string, engine: EngineName): void {
  try {
    new TestHost(text, engine).render(DATA);
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    const { file, line = 0, column = 0, cause } = error.problems[0] ?? {};
    expect(file).toBe("templates/page.html");
    expect(line).toBeGreaterThan(0);
    expect(column).toBeGreaterThan(0);
    expect(column).toBeLessThanOrEqual((text.split("\n")[line - 1] as string).length + 1);
    expect(cause).not.toMatch(NATIVE);
  }
}

test("any Tera text gives output or a placed error", () => {
  const tags = `{%if\ta%} {%else-%} {%-endif%} {%for\tx\tin\txs%} {%endfor%} {%break%} {%block\tb%} {%endblock%} {{super()}}`;
  const more = `{%macro\tf()%} {%endmacro%} {{self::f()}} {%raw%} {%endraw%} {%extends"page.html"%} {%set\ta=`;
  const text = soup(`${tags} ${more} {{ }} {% %} {# #} - ( ) [ ] " ' | . , = :: a 1 not in is 👍`);
  fc.assert(
    fc.property(text, (source) => endsWell(source, "tera")),
    RUNS,
  );
});

test("any Tera 2 text gives output or a placed error", () => {
  const tags = `{%for\tx\tin\txs%} {%endfor%} {%set\ta%} {%endset%} {%component\tc(@a=1)%} {%endcomponent%} {%<c>%} {%</c>%}`;
  const text = soup(
    `${tags} {{ }} {% %} <c/> super() - ( ) [ ] { } " \\ | . ?. ... , : = ** a xs 1 not in is if else for`,
  );
  fc.assert(
    fc.property(
      fc.oneof(
        text,
        fc.oneof(text, expression).map((source) => `{{ ${source} }}`),
      ),
      (source) => endsWell(source, "tera2"),
    ),
    RUNS,
  );
});

test("any Mustache text gives output or a placed error", () => {
  const text = soup(
    "{{ }} {{{ }}} { } # / ^ > ! & = {{#xs}} {{/xs}} {{=<%\t%>=}} {{=|\t|=}} <% %> | ( ) a . upper 1 \r",
  );
  fc.assert(
    fc.property(text, (source) => endsWell(source, "mustache")),
    RUNS,
  );
});

test("any expression gives a value or a placed error", () => {
  fc.assert(
    fc.property(expression, (source) => endsWell(`{{ ${source} }}{% if not ${source} %}{% endif %}`, "tera")),
    RUNS,
  );
});

test("no printed string gets a tag or a quote through", () => {
  const isText = (a: string): boolean => !/[<>"']/.test(tera("{{ a }}", { a }) + mustache("{{ a }}", { a }));
  fc.assert(fc.property(fc.string(), isText), RUNS);
});

test("striptags agrees with the pattern that Tera uses", () => {
  const agrees = (a: string): boolean =>
    tera("{{ a | striptags | safe }}", { a }) === a.replace(/<!--.*?-->|<[^>]*>/g, "");
  fc.assert(fc.property(soup("< > <!-- --> - a"), agrees), RUNS);
});
