import { codeFence, container, remains } from "./blocks.ts";
import { guard } from "./guard.ts";
import type { ForeignPage } from "./page.ts";
import { argumentsOf, type Call, replaceTags } from "./tags.ts";

const RAW =
  /\{%-?\s*raw\s*-?%\}(?:\n(?<=(?:^|\n)\{[^\n]*\n))?(.*?)(?:(?<=\n)\{%-?\s*endraw\s*-?%\}\n|\{%-?\s*endraw\s*-?%\}|$)/gs;
/** `{% name() %}` and `{% end %}` are our own shortcodes. */
const TAG = /\{%-?\s*(?!end\s*%)(?<close>end)?(?<name>[a-zA-Z][\w-]*)(?<args>\s(?:(?!\{%).)*?)??-?%\}/gs;
const OUTPUT = /\{\{-?\s*([a-zA-Z_][\w.[\]-]*|"[^"]*"|'[^']*')\s*(\|[^{}]*?)?-?\}\}/g;
const COMMENT = /\{#\s(?:(?!\{#).)*?\s#\}/gs;
const URL_FILTERS = /^(?:\|\s*(?:relative_url|absolute_url|url|(?:prepend|append):\s*site\.(?:base)?url)\s*)+$/;

export function unescapeLiquid(text: string): string {
  return text.replace(RAW, (_, inner: string) => guard(inner));
}

/** Jekyll's and Eleventy's tags. Where the site was not written for them, one that could be text stays. */
export function translateLiquid(text: string, page: ForeignPage): string {
  const isNative = page.extensions.nativeTags.includes("liquid");
  const source = unescapeLiquid(isNative ? text.replace(COMMENT, "") : text);
  const tagless = replaceTags(source, TAG, (call) => {
    const translation = translate(call, page);
    if (translation !== undefined) return translation;
    const stays = !isNative && call.inner === undefined;
    page.untranslated(`{% ${call.name} %}`, call.raw, stays ? "shown" : "removed");
    return stays ? call.raw : remains(call);
  });
  return tagless.replace(OUTPUT, (raw, variable: string, filters = "") => {
    if (!isNative && !/^(?:site|page)\./.test(variable) && !URL_FILTERS.test(filters)) return raw;
    const value = !filters || URL_FILTERS.test(filters) ? variableText(variable, page) : undefined;
    if (value === undefined) page.untranslated(`{{ ${variable} }}`, raw, isNative ? "removed" : "shown");
    return value ?? (isNative ? "" : raw);
  });
}

function translate(call: Call, page: ForeignPage): string | undefined {
  const { name, args, inner } = call;
  if (name === "post_url" || (name === "link" && inner === undefined)) return page.urlOf(argumentsOf(call)[0] ?? "");
  if (inner === undefined) return undefined;
  if (name === "comment") return "";
  if (name === "highlight") return codeFence(call, args.replace(/\bmark_lines=/, "hl_lines="));
  return page.extensions.admonitions ? container(call) : undefined;
}

function variableText(variable: string, page: ForeignPage): string | undefined {
  if (/^["']/.test(variable)) return guard(variable.slice(1, -1));
  // What follows these is a path from the site's root, and is resolved as any link is.
  if (variable === "site.baseurl" || variable === "site.url") return "";
  return variable.startsWith("site.")
    ? page.setting(variable.slice("site.".length))
    : page.field(variable.replace(/^page\./, ""));
}
