import type { Route } from "../../worker/core/site/records.ts";
import { linkPath } from "../../worker/core/site/urls.ts";
import { basePathOf, decodePath, encodePath } from "../../worker/core/text/url.ts";
import type { Site } from "./site.ts";

/** A redirect to one of the site's own routes. */
export function redirectToRoute(site: Site, path: string, suffix = ""): Route {
  const spelt = site.routeTemplates.alias === null ? encodePath(path) : linkPath(site.settings, path);
  return redirect(site, spelt + suffix);
}

/**
 * A redirect to where a `redirect_to` points: a URL, a source file as "@/blog/a.md", or a path in the site.
 * Undefined if there is no such source.
 */
export function redirectAsWritten(site: Site, target: string): Route | undefined {
  if (/^([a-z][a-z0-9+.-]*:|\/\/)/i.test(target)) return redirect(site, target, true);
  if (target.startsWith("@/")) return redirectToSource(site, target);
  const path = target.startsWith("/") ? target : `/${target}`;
  return redirect(site, /[#?]|\/$|\.[a-z][a-z0-9]{1,4}$/i.test(path) ? path : `${path}/`);
}

function redirectToSource(site: Site, target: string): Route | undefined {
  const name = target.slice("@/".length);
  for (const written of [name, name.replace(/[?#].*/s, "")]) {
    const ids = [written.normalize(), decodePath(written)];
    const linked = site.documents.find(({ id }) => ids.includes(id));
    if (linked) return redirectToRoute(site, linked.path, name.slice(written.length));
  }
  return undefined;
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
