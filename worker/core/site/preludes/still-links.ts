import { SiteError } from "../../problem.ts";
import { missingPathResource } from "../../resources/references.ts";
import { required } from "../../templates/arguments.ts";
import { truthy } from "../../templates/compare.ts";
import { toText } from "../../templates/elixir/print.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { member, type Value } from "../../templates/value.ts";
import { escapeHtml } from "../../text/escape.ts";
import { basePathOf, percentEncode } from "../../text/url.ts";
import { callerAttributes, printAttributes } from "../helpers/attributes.ts";
import { IMAGE_HELPERS } from "../helpers/images.ts";
import { ENDS_AN_ATTRIBUTE, isRoute, NOT_A_PATH } from "../helpers/link.ts";
import { globalData } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { applicationEnv } from "./mix.ts";

/** The key in global data of the paths that `url_fingerprinting` gives to files, by their paths without it. */
export const FINGERPRINTS = "fingerprinted files";

export const STILL_LINK_HELPERS: Helpers<Pass> = {
  url_for: { safe: true, run: (call, pass) => urlFor(pass, toText(required(call, "value", "path", 0))) },

  link: {
    safe: true,
    run(call, pass) {
      const to = required(call, "string", "to");
      const own = new Map<string, Value>([["href", NOT_A_PATH.test(to) || to === "" ? to : urlFor(pass, to)]]);
      if (/^https?:/i.test(to)) own.set("target", "_blank").set("rel", "noopener noreferrer");
      const text = toText(call.named.get("do") ?? required(call, "value", "text", 0));
      const isMarkup = call.template.engine === "eex" || call.template.engine === "slime";
      return `<a${attributes(own, call, ["to", "do"])}>${isMarkup ? text : escapeHtml(text)}</a>`;
    },
  },

  link_to_css: {
    safe: true,
    run: (call, pass) =>
      `<link${attributes(Object.entries({ rel: "stylesheet", href: outputUrl(call, pass) }), call)} />\n`,
  },

  link_to_js: {
    safe: true,
    run: (call, pass) => `<script${attributes([["src", outputUrl(call, pass)]], call)}></script>\n`,
  },

  /** With no `width` and `height`, which stylesheets written for Still do not expect. */
  responsive_image: {
    safe: true,
    run(call, pass) {
      if (truthy(call.named.get("transformations"))) {
        throw new SiteError({
          cause: "Lazuli resizes images, and applies no other `transformations`",
          remedy: "Transform the picture itself, or use a CSS filter",
        });
      }
      const named = new Map<string, Value>([["width", null], ["height", null], ...spelledOut(call.named)]);
      named.delete("transformations");
      return IMAGE_HELPERS.responsive_image?.run({ ...call, named }, pass) ?? null;
    },
  },
};

/** A site whose config has no `base_url` links to itself without a host, wherever it is served. */
export function stillBaseUrl(pass: Pass): string {
  const hasHost = pass.subject.absolute || applicationEnv(pass, "still", "base_url");
  return hasHost ? pass.baseUrl : basePathOf(pass.baseUrl);
}

export function joinUrl(base: string, path: string): string {
  const url = `${base}/${path.replace(/^\/+/, "")}`.replace(/\/index\.html$/, "/");
  return percentEncode(url, ENDS_AN_ATTRIBUTE);
}

function urlFor(pass: Pass, path: string): string {
  return joinUrl(stillBaseUrl(pass), path);
}

/** The URL of what a source becomes. */
function outputUrl(call: Call, pass: Pass): string {
  const file = required(call, "string", "file", 0).replace(/^\/+/, "");
  const fingerprinted = member(globalData(pass).get(FINGERPRINTS), file);
  if (typeof fingerprinted === "string") return urlFor(pass, fingerprinted);
  const path = pass.reader.get("links", file)?.path ?? `/${file.replace(/\.s[ac]ss$/, ".css")}`;
  if (!isRoute(pass, path)) pass.declare(missingPathResource, { path, file: call.template.file, helper: call.name });
  return urlFor(pass, path);
}

function attributes(own: Iterable<[string, Value]>, call: Call, used: readonly string[] = []): string {
  return printAttributes(new Map([...own, ...spelledOut(callerAttributes(call, used))]));
}

/** Still writes `aria-hidden="true"`, which a bare name would not mean. */
function spelledOut(given: Iterable<readonly [string, Value]>): [string, Value][] {
  return Array.from(given, ([name, value]) => {
    const isWord = typeof value === "boolean" && /^(aria|data)[-_]/.test(name);
    return [name, isWord ? String(value) : value];
  });
}
