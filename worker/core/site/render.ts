import type { ReleaseReader } from "../release/reader.ts";
import { unpack } from "../templates/packed.ts";
import { type Dict, dict, type Value } from "../templates/value.ts";
import { withoutNonXml } from "../text/escape.ts";
import { layered, rootRelativeUrl } from "./cascade.ts";
import { contentType, HTML } from "./content-type.ts";
import { runPlugins } from "./helpers/user.ts";
import { LISTS } from "./keys.ts";
import { layOut, renderBody } from "./layout.ts";
import { minifyCss } from "./minify/css.ts";
import { minifyHtml } from "./minify/html.ts";
import type { Subject } from "./pass.ts";
import { preludeOf } from "./preludes/index.ts";
import type { RenderedRoute } from "./records.ts";
import { helpersFor } from "./registry.ts";
import type { RenderContext, Rendered } from "./rendering.ts";
import { RoutePass } from "./route-pass.ts";
import { settingsOf } from "./stored-settings.ts";
import {
  documentVariables,
  feedVariables,
  sitemapVariables,
  taxonomyVariables,
  templateVariables,
  termVariables,
} from "./variables.ts";
import { recordOf } from "./views/document-fields.ts";
import { findTaxonomy } from "./views/taxonomy.ts";

/** Formats that are read away from the site, where a root-relative link leads nowhere. */
const NEEDS_HOST = /\.(xml|rss|atom|json|txt|ics)$/;

/** Synchronous: run it inside `context.reader.rounds.run`. */
export function renderRoute(context: RenderContext, path: string, route: RenderedRoute): Rendered {
  const rendered = renderUnminified(context, path, route);
  return context.reader.rounds.incomplete ? rendered : minified(context.reader, rendered);
}

/** Minifying cannot fail, so a render that only checks a route goes without. */
export function renderUnminified(context: RenderContext, path: string, route: RenderedRoute): Rendered {
  if (!context.reader.isHinted) prefetchLikely(context.reader, route);
  const subject = {
    path,
    lang: languageOf(context.reader, route),
    id: "id" in route ? route.id : undefined,
    absolute: route.kind === "feed" || NEEDS_HOST.test(path),
  };
  const pass = openPass(context, subject, route);
  const { template, variables, document } = prepare(pass, route);
  const text = layOut(pass, template, variables, document);
  const type = contentType(path);
  const body = pass.incomplete
    ? text
    : withPlugins(pass, isXml(route, type) ? withoutNonXml(text) : text, type, variables);
  return { body, type, expires: pass.expires, declared: pass.declared };
}

export function minified<T extends Pick<Rendered, "body" | "type">>(reader: ReleaseReader, rendered: T): T {
  const { body, type } = rendered;
  const { minify } = settingsOf(reader);
  if (minify.html && type === HTML) return { ...rendered, body: minifyHtml(body) };
  if (minify.css && type.startsWith("text/css")) return { ...rendered, body: minifyCss(body) };
  return rendered;
}

/** The HTML of a document's text alone. Synchronous, like `renderRoute`. */
export function renderContent(context: RenderContext, subject: Subject & { id: string }): string {
  return openPass(context, subject).content(subject.id).html;
}

function openPass(context: RenderContext, subject: Subject, route?: RenderedRoute): RoutePass {
  const prelude = preludeOf(settingsOf(context.reader).dialect);
  return new RoutePass(context, subject, helpersFor(context.code), prelude, (pass, id, body) => {
    const record = recordOf(pass, id);
    const variables = documentVariables(pass, id, record, route && pagerOf(route, id));
    return renderBody(pass, body, { id, path: record.path }, variables);
  });
}

/** Asks for what every route reads, so that it loads in the round that finds the route. */
export function prefetchShared(reader: ReleaseReader): void {
  reader.prefetch("settings", "");
  reader.prefetch("templates", "page.html");
}

function prefetchLikely(reader: ReleaseReader, route: RenderedRoute): void {
  prefetchShared(reader);
  if ("id" in route) {
    reader.prefetch(route.kind === "page" ? "pages" : "sections", route.id);
    reader.prefetch("bodies", route.id);
  }
  if (route.kind === "section") reader.prefetch("lists", LISTS.section(route.id));
  if (route.kind === "feed") reader.prefetch("lists", route.list);
  if (route.kind === "term") {
    reader.prefetch("terms", route.term);
    reader.prefetch("lists", route.list ?? LISTS.term(route.term));
  }
}

function languageOf(reader: ReleaseReader, route: RenderedRoute): string {
  if ("lang" in route) return route.lang;
  if (route.kind === "term") return present(reader.get("terms", route.term)).lang;
  if ("id" in route) return present(reader.get(route.kind === "page" ? "pages" : "sections", route.id)).lang;
  return settingsOf(reader).defaultLanguage;
}

function pagerOf(route: RenderedRoute, id: string): number | undefined {
  return route.kind === "section" && route.id === id ? route.pager : undefined;
}

interface Prepared {
  template: string | null;
  variables: Map<string, Value>;
  document?: { front?: Dict; content(): string };
}

function prepare(pass: RoutePass, route: RenderedRoute): Prepared {
  switch (route.kind) {
    case "page":
    case "section": {
      const record = recordOf(pass, route.id);
      const front = record.front === undefined ? undefined : (unpack(record.front) as Dict);
      return {
        template: record.template,
        variables: documentVariables(pass, route.id, record, pagerOf(route, route.id)),
        document: { front, content: () => pass.content(route.id).html },
      };
    }
    case "taxonomy": {
      const taxonomy = present(findTaxonomy(pass.settings, route.taxonomy, route.lang));
      return { template: taxonomy.listTemplate, variables: taxonomyVariables(pass, taxonomy) };
    }
    case "term": {
      const term = present(pass.reader.get("terms", route.term));
      const taxonomy = present(findTaxonomy(pass.settings, term.taxonomy, term.lang));
      return { template: taxonomy.termTemplate, variables: termVariables(pass, route, term, taxonomy) };
    }
    case "feed":
      return { template: route.template, variables: feedVariables(pass, route) };
    case "sitemap":
    case "sitemap-index":
      return { template: route.template, variables: sitemapVariables(pass, route) };
    case "template":
      return { template: route.template, variables: templateVariables(pass, route) };
  }
}

/** A feed's name need not have an extension. */
function isXml(route: RenderedRoute, type: string): boolean {
  return /[/+]xml;/.test(type) || (route.kind === "feed" && !type.includes("json"));
}

/** Runs the site's plugins and the minifiers. */
function withPlugins(pass: RoutePass, text: string, type: string, variables: Map<string, Value>): string {
  const { subject, context } = pass;
  if (type !== HTML || context.code.plugins.length === 0) return text;
  const view = (variables.get("page") ?? variables.get("section")) as Dict | undefined;
  const listing = dict({ title: variables.get("collection_value") ?? variables.get("collection_name") ?? null });
  return runPlugins(context.code, text, layered(dict({ url: rootRelativeUrl(pass, subject.path) }), view ?? listing));
}

function present<T>(record: T | undefined): T {
  if (record === undefined) throw new Error("The release lacks a record that one of its routes names");
  return record;
}
