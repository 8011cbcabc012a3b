/** Tables of Tera templates. Every output, and every refusal, is what Zola 0.22.0 gave for the same template and data. */

import { expect, test } from "vitest";
import { problemOf, type Sources, tera } from "./harness.ts";

const DATA = {
  xs: [1, 2, 3],
  none: null,
  empty: [],
  html: "<a href='/'>&\"",
  path: "a/b",
  word: "Hello",
  map: { b: 1, a: { c: [10, 20] }, "x.y": 2, "": 3 },
  posts: [
    { title: "b", year: 2024, extra: { tag: "x" } },
    { title: "A", year: 2023, extra: {} },
    { title: "a", year: 2024, extra: { tag: null } },
  ],
};

export function renders(cases: [sources: Sources, output: string][]): void {
  test.each(cases)("renders %j as Zola does", (sources, output) => {
    expect(tera(sources, DATA)).toBe(output);
  });
}

export function refuses(cases: [sources: Sources, cause: string][]): void {
  test.each(cases)("refuses %j as Zola does", (sources, cause) => {
    const problem = problemOf(() => tera(sources, DATA));
    expect(problem.cause).toContain(cause);
    expect(problem).toMatchObject({ file: expect.stringMatching(/^templates\//), line: 1 });
  });
}
