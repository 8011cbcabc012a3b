import { decodePath, encodePath } from "../text/url.ts";
import type { Address } from "./address.ts";
import type { HeaderList } from "./headers.ts";

/** A site's `_redirects` and `_headers` files, parsed. They mean what they do on Cloudflare Pages. */
export interface HostRules {
  redirects: { from: string; to: string; status: number }[];
  headers: { pattern: string; set: [name: string, value: string][]; unset: string[] }[];
}

const PLACEHOLDER = /:[A-Za-z]\w*/g;
const PATTERN_PART = /\*|:[A-Za-z]\w*|[^*:]+|:/g;
const ORIGIN = /^https?:\/\/(?:[^/:?#]*|\[[^\]]*\])(?::\d+)?(?=[/:?#]|$)/;

const compiled = new WeakMap<object, { names: string[]; expression: RegExp }>();

/** The first rule of `_redirects` that matches. `to` is percent-encoded. */
export function redirectFor(rules: HostRules, path: string): { to: string; status: number } | undefined {
  for (const rule of rules.redirects) {
    const captures = match(rule, rule.from, path);
    if (!captures) continue;
    // What the request supplies goes after the host and a single slash, so it cannot choose another host.
    const origin = ORIGIN.exec(rule.to)?.[0] ?? "";
    const rest = fill(rule.to.slice(origin.length), captures);
    const to = origin && !rest ? origin : `${origin}/${rest.replace(/^[/\\]+/, "")}`;
    return { to, status: rule.status };
  }
  return undefined;
}

/** `headers` as `_headers` changes them. Its values replace ours, and those of several rules add up. */
export function withHeaderRules(rules: HostRules, { origin, path }: Address, headers: HeaderList): HeaderList {
  const result = new Map(headers);
  const fromRules = new Set<string>();
  const extra: HeaderList = [];
  for (const rule of rules.headers) {
    const pattern = rule.pattern.replace(/^https?:/, "");
    const captures = match(rule, pattern, pattern === rule.pattern ? path : `//${new URL(origin).hostname}${path}`);
    if (!captures) continue;
    for (const name of rule.unset) {
      result.delete(name);
      fromRules.delete(name);
    }
    for (const [name, template] of rule.set) {
      const value = fill(template, captures);
      if (name === "set-cookie") extra.push([name, value]);
      else result.set(name, fromRules.has(name) ? `${result.get(name)}, ${value}` : value);
      fromRules.add(name);
    }
  }
  return [...result, ...extra];
}

/** Whether `_headers` has a rule for this path that holds only at some hosts. */
export function dependsOnHost(rules: HostRules, path: string): boolean {
  return rules.headers.some(({ pattern, set }) => {
    const below = /^https?:\/\/[^/]*(.*)/s.exec(pattern)?.[1];
    // `set` stands for the rule here, which is already the key of its whole pattern.
    return below !== undefined && match(set, below || "*", path) !== undefined;
  });
}

/** What the pattern's splat and placeholders stand for in `subject`, by their names: ":splat", ":year". */
function match(rule: object, pattern: string, subject: string): Map<string, string> | undefined {
  let matcher = compiled.get(rule);
  if (!matcher) {
    const names: string[] = [];
    const source = pattern.replace(PATTERN_PART, (part) => {
      if (!/^(\*|:.)/.test(part)) return decodePath(part).replace(/[^\w/]/g, escapeCharacter);
      names.push(part === "*" ? ":splat" : part);
      return part === "*" ? "(.*)" : "([^/]+)";
    });
    matcher = { names, expression: new RegExp(`^${source}$`, "s") };
    compiled.set(rule, matcher);
  }
  const found = matcher.expression.exec(subject);
  return found ? new Map(matcher.names.map((name, index) => [name, found[index + 1] ?? ""])) : undefined;
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function fill(template: string, captures: ReadonlyMap<string, string>): string {
  return template.replace(PLACEHOLDER, (name) => {
    const captured = captures.get(name);
    return captured === undefined ? name : encodePath(captured);
  });
}
