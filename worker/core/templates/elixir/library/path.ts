import { resolvePath } from "../../../text/path.ts";
import type { Value } from "../../value.ts";
import { asList, asText } from "../terms.ts";
import type { Module } from "./module.ts";

export const PATH: Module = {
  basename: (path, extension?) => withoutEnding(namesIn(path).at(-1) ?? "", asText(extension ?? "")),
  dirname(path) {
    const folder = asText(path).replace(/[^/]*$/, "");
    return folder === "" ? "." : tidy(folder);
  },
  /** There is no working directory, so a path that stays relative is one from the project's folder. */
  expand(path, from?) {
    const base = asText(from ?? "");
    const resolved = resolvePath(base, asText(path));
    if (resolved === undefined) return tidy(`${base || "."}/${asText(path)}`);
    return base.startsWith("/") || asText(path).startsWith("/") ? `/${resolved}` : resolved;
  },
  extname: (path) => extensionOf(asText(path)),
  join(first, second?) {
    const parts = (second === undefined ? asList(first) : [first, second]).map(asText);
    return tidy(parts.filter((part) => part !== "").join("/"));
  },
  relative_to(path, from) {
    const folder = tidy(`${asText(from)}/`).replace(/\/?$/, "/");
    return asText(path).startsWith(folder) ? asText(path).slice(folder.length) : path;
  },
  rootname: (path, extension?) => withoutEnding(asText(path), asText(extension ?? extensionOf(asText(path)))),
  split: (path) => (asText(path).startsWith("/") ? ["/", ...namesIn(path)] : namesIn(path)),
};

function namesIn(path: Value): string[] {
  return asText(path)
    .split("/")
    .filter((name) => name !== "");
}

function tidy(path: string): string {
  return path.replace(/\/+/g, "/").replace(/(?<=.)\/$/, "");
}

function extensionOf(path: string): string {
  return /(?<=[^/])\.[^./]*$/.exec(path)?.[0] ?? "";
}

export function withoutEnding(text: string, ending: string): string {
  return text.endsWith(ending) ? text.slice(0, text.length - ending.length) : text;
}
