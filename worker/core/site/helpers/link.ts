import { SiteError } from "../../problem.ts";
import { missingPathResource } from "../../resources/references.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Helpers } from "../../templates/engine.ts";
import { print } from "../../templates/print.ts";
import type { Value } from "../../templates/value.ts";
import { escapeHtml } from "../../text/escape.ts";
import { resolvePath } from "../../text/path.ts";
import { basePathOf, decodePath, percentEncode } from "../../text/url.ts";
import { rootRelativeUrl } from "../cascade.ts";
import type { Pass } from "../pass.ts";
import { referenceFrom } from "../template-lookup.ts";
import { permalinkOf } from "../urls.ts";
import { callerAttributes, printAttributes } from "./attributes.ts";

/** A URL with a scheme or a host, or a place in the same page. */
export const NOT_A_PATH = /^([a-z][a-z\d+.-]*:|\/\/|[#?])/i;

export const ENDS_AN_ATTRIBUTE = /["'<>]/g;

export const LINK_HELPERS: Helpers<Pass> = {
  link: {
    safe: true,
    run(call, pass) {
      const block = call.named.get("do");
      const text = block ?? required(call, "value", "text", 0);
      const to = required(call, "string", "to", 1);
      const href = NOT_A_PATH.test(to) ? to : hrefOf(pass, to);
      const attributes = new Map<string, Value>([["href", href]]);
      if (isElsewhere(pass, to)) attributes.set("target", "_blank").set("rel", "noopener noreferrer");
      for (const [name, value] of callerAttributes(call, ["text", "to", "safe", "do"])) attributes.set(name, value);
      const isMarkup = block !== undefined || optional(call, "boolean", "safe");
      const label = isMarkup ? print(text) : escapeHtml(print(text));
      return `<a${printAttributes(attributes)}>${label}</a>`;
    },
  },

  path: {
    safe: true,
    run(call, pass) {
      const to = required(call, "string", "path", 0);
      if (NOT_A_PATH.test(to)) return percentEncode(to, ENDS_AN_ATTRIBUTE);
      const { path, suffix } = target(pass, to, referenceFrom(call.template, to).folder);
      const route = /\/$|\.[a-z][a-z\d]*$/i.test(path) ? path : `${path}/`;
      if (!isRoute(pass, route)) pass.declare(missingPathResource, { path: route, file: call.template.file });
      return percentEncode(rootRelativeUrl(pass, route) + suffix, ENDS_AN_ATTRIBUTE);
    },
  },

  canonical_path: {
    safe: true,
    run: (_call, pass) => percentEncode(rootRelativeUrl(pass, pass.subject.path), ENDS_AN_ATTRIBUTE),
  },
};

function hrefOf(pass: Pass, to: string): string {
  const { path, suffix } = target(pass, to, "");
  // A page's `url` has the base path in it already.
  const base = decodePath(basePathOf(pass.settings.baseUrl));
  const isBased = base !== "" && path.startsWith(`${base}/`) && !isRoute(pass, path);
  return permalinkOf(pass, isBased ? path.slice(base.length) : path) + suffix;
}

/** The route that `to` means from `folder`, and its query and fragment. A page's source means the page. */
function target(pass: Pass, to: string, folder: string): { path: string; suffix: string } {
  const end = to.search(/[?#]|$/);
  const written = decodePath(to.slice(0, end)).replace(/^@\//, "/");
  const file = resolvePath(folder, written);
  if (file === undefined)
    throw new SiteError({ cause: `The path ${to} leads out of the site`, remedy: "Use fewer ../" });
  const asWritten = file !== "" && /(^|\/)\.{0,2}$/.test(written) ? `/${file}/` : `/${file}`;
  const path = pass.reader.get("links", file)?.path ?? asWritten.replace(/\/index\.html$/, "/");
  return { path, suffix: to.slice(end) };
}

/** While a shortcode is compiled the routes are not known yet, and any is taken to exist. */
export function isRoute({ reader }: Pass, path: string): boolean {
  return reader.tables.routes === undefined || reader.get("routes", path) !== undefined;
}

function isElsewhere({ baseUrl }: Pass, url: string): boolean {
  return /^https?:/i.test(url) && !(baseUrl !== "" && `${url}/`.startsWith(`${baseUrl}/`));
}
