import fc from "fast-check";
import { expect, test } from "vitest";
import { SiteError } from "../../../worker/core/problem.ts";
import { TestHost } from "./harness.ts";

const PIECES = [
  ...'<%= |<% |%>|do |end |else |fn |-> |if |for |case |alias |A|.|@a|x |1|"|"""|#{|~r/|:a |a: |<- |=> |..|&|/|\\'.split(
    "|",
  ),
  ...["(", ")", "[", "]", "{", "}", "%", ",", "|", "|> ", "= ", "- ", "\n", "\n  ", "p", "css:", " a=", "Enum.map "],
];

test.each(["eex", "slime"] as const)("%s renders any text, or says on which line it is wrong", (engine) => {
  const property = fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), (pieces) => {
    const text = `${engine === "eex" ? "<%= " : ""}${pieces.join("")}${engine === "eex" ? " %>" : ""}`;
    try {
      new TestHost(text, engine).render({ a: [1] });
    } catch (error) {
      expect(error).toBeInstanceOf(SiteError);
      const [{ line, cause }] = (error as SiteError).problems;
      expect(line).toBeLessThanOrEqual(text.split("\n").length);
      expect(cause).not.toMatch(/undefined|is not a function|Invalid|call stack/);
    }
  });
  fc.assert(property, { seed: 18, numRuns: 3000 });
});
