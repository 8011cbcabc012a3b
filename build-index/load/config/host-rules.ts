import type { HostRules } from "../../../worker/core/http/host-rules.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

const STATUSES = [200, 301, 302, 303, 307, 308];
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

interface Line {
  text: string;
  /** Warns that the line has no effect, which is what Cloudflare Pages does with a bad one. */
  ignore(reason: string, remedy?: Problem["remedy"]): void;
}

/** The `_redirects` and `_headers` of the first of the folders ("" or "static/") that has each. */
export function readHostRules(tree: SourceTree, folders: string | readonly string[], warn: Warn): HostRules {
  const linesOf = (name: string): Line[] => {
    const file = [folders]
      .flat()
      .map((folder) => folder + name)
      .find((path) => tree.isFile(path));
    if (!file) return [];
    return readText(tree, file, warn)
      .split("\n")
      .map<Line>((text, index) => ({
        text: text.trim(),
        ignore: (reason, remedy) => warn({ file, line: index + 1, cause: `This line is ignored: ${reason}`, remedy }),
      }))
      .filter(({ text }) => text !== "" && !text.startsWith("#"));
  };
  return { redirects: linesOf("_redirects").flatMap(redirectOf), headers: headerRules(linesOf("_headers")) };
}

function redirectOf({ text, ignore }: Line): HostRules["redirects"] {
  const [from = "", to = "", code = "302", ...rest] = text.replace(/\s#.*/, "").trim().split(/\s+/);
  // Netlify's "301!" forces a rule over a file, as every rule here is.
  const status = Number(code.replace(/!$/, ""));
  if (!to || rest.length > 0) ignore("a rule is a path, a destination and perhaps a status", "Write: /old /new 301");
  else if (/^https?:/.test(from)) ignore("a rule cannot match on a host", "Start it with a path");
  else if (from.split("*").length > 2) ignore("a path can hold only one `*`");
  else if (!STATUSES.includes(status)) ignore(`the status must be one of ${STATUSES.join(", ")}`);
  else if (status === 200 && /^(?:https?:|\/\/)/.test(to)) ignore("status 200 can only serve a path of this site");
  else return [{ from: rooted(from), to: /^https?:\/\//.test(to) ? to : rooted(to), status }];
  return [];
}

function headerRules(lines: Line[]): HostRules["headers"] {
  const rules: HostRules["headers"] = [];
  let rule: HostRules["headers"][number] | undefined;
  for (const { text, ignore } of lines) {
    if (/^(?:\/|https?:\/\/)/.test(text)) {
      rule = { pattern: text, set: [], unset: [] };
      if (text.split("*").length > 2) ignore("a path can hold only one `*`");
      else rules.push(rule);
      continue;
    }
    const colon = text.indexOf(":");
    const unsets = text.startsWith("! ");
    const name = (unsets ? text.slice(2) : text.slice(0, Math.max(0, colon))).trim().toLowerCase();
    const value = text.slice(colon + 1).trim();
    if (!rule) ignore("no path comes before it", "Put a line such as /* above it");
    else if (!HEADER_NAME.test(name)) ignore("it is neither a path nor a header", "Write: Name: value");
    else if (unsets) rule.unset.push(name);
    else if (/[^\t -~\xa0-\xff]/.test(value)) ignore("a header cannot hold such characters", "Percent-encode them");
    else rule.set.push([name, value]);
  }
  return rules;
}

function rooted(path: string): string {
  return path.startsWith("/") ? path : `/${path}`;
}
