import { SiteError } from "../../problem.ts";
import type { Call } from "../../templates/engine.ts";
import { print } from "../../templates/print.ts";
import { entriesOf, isDict, isList, type Value } from "../../templates/value.ts";
import { escapeHtml } from "../../text/escape.ts";

/**
 * The named arguments that a helper did not use, as HTML attributes: `aria_label` is `aria-label`, and a map such as
 * `data` gives one attribute for each of its keys.
 */
export function callerAttributes(call: Call, used: readonly string[]): [name: string, value: Value][] {
  const given = [...call.named].filter(([name]) => !used.includes(name));
  return given
    .flatMap(([name, value]): [string, Value][] =>
      isDict(value) && value.text === undefined
        ? entriesOf(value).map(([key, item]) => [`${name}-${key}`, item])
        : [[name, value]],
    )
    .map(([name, value]) => {
      if (/^[\p{L}\p{N}_:.-]+$/u.test(name)) return [name.replaceAll("_", "-"), value];
      throw new SiteError({ cause: `\`${call.name}\` cannot write an attribute named ${JSON.stringify(name)}` });
    });
}

/** Each with a space before it. True is an attribute without a value; false and null are none. */
export function printAttributes(attributes: ReadonlyMap<string, Value>): string {
  return Array.from(attributes, ([name, value]) => {
    if (value === null || value === false) return "";
    if (value === true) return ` ${name}`;
    return ` ${name}="${escapeHtml(isList(value) ? value.map(print).join(" ") : print(value))}"`;
  }).join("");
}
