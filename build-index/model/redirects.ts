import type { Route } from "../../worker/core/site/records.ts";
import { linkPath } from "../../worker/core/site/urls.ts";
import { basePathOf, encodePath } from "../../worker/core/text/url.ts";
import type { Document, Site } from "./site.ts";

/** A redirect to one of the site's own routes. */
export function redirectToRoute(site: Site, path: string): Route {
  return redirect(site, site.routeTemplates.alias === null ? encodePath(path) : linkPath(site.settings, path));
}

/** A redirect to where a `redirect_to` points: a URL, a source file as "@/blog/a.md", or a path in the site. */
export function redirectAsWritten(site: Site, target: string): Route {
  if (/^([a-z][a-z0-9+.-]*:|\/\/)/i.test(target)) return redirect(site, target, true);
  const linked = target.startsWith("@/") ? site.documents.find(isSource(target.slice(2))) : undefined;
  if (linked) return redirectToRoute(site, linked.path);
  const path = target.startsWith("/") ? target : `/${target}`;
  return redirect(site, /[#?]|\/$|\.[a-z][a-z0-9]{1,4}$/i.test(path) ? path : `${path}/`);
}

function isSource(path: string): (document: Document) => boolean {
  const id = path.normalize();
  return (document) => document.id === id;
}

/** A real redirect stays on the host that was asked, so that it works on a preview too. */
function redirect({ settings, routeTemplates }: Site, target: string, external = false): Route {
  if (routeTemplates.alias !== null) {
    const url = external ? target : settings.baseUrl + target;
    return { kind: "template", template: routeTemplates.alias, variables: { map: [["url", url]] } };
  }
  const to = external ? target : basePathOf(settings.baseUrl) + target;
  return { kind: "redirect", to: to.replace(/[^!-~]+/g, encodePath) };
}
