import { matchRoute } from "../../../worker/core/http/match-route.ts";
import { VARIANT_FOLDER } from "../../../worker/core/images/variant.ts";
import { STAND_IN_ORIGIN } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { variantResource } from "../../../worker/core/resources/images.ts";
import { decodePath, encodePath } from "../../../worker/core/text/url.ts";
import type { Build } from "../../pipeline/build.ts";
import type { OpenRelease } from "../../pipeline/open.ts";
import { DiskSource } from "../../release/disk-source.ts";
import { readMarkup } from "./markup.ts";

/** A place on the site, and the pages that link to it. */
export interface LinkTarget {
  /** Decoded, from the host's root. */
  path: string;
  anchor: string;
  /** How the first page spells the link. */
  written: string;
  firstPage: string;
  pages: number;
}

const MOST_REDIRECTS = 3;

/** Gathers a site's internal links page by page, then tells which lead nowhere. */
export class LinkChecker {
  readonly #base: URL;
  readonly #source: DiskSource;
  readonly #targets = new Map<string, LinkTarget>();
  readonly #anchors = new Map<string, string[]>();
  links = 0;

  constructor(
    private readonly build: Build,
    private readonly release: OpenRelease,
  ) {
    this.#source = new DiskSource(build.folder);
    this.#base = new URL(`${release.settings.baseUrl}/`, STAND_IN_ORIGIN);
  }

  add(page: string, html: string): void {
    const { links, anchors, base } = readMarkup(html);
    // A copy, since a slice of the page would keep all of it in memory.
    this.#anchors.set(page, structuredClone(anchors));
    const own = new URL(`.${encodePath(page)}`, this.#base);
    const from = URL.parse(base ?? "", own.href) ?? own;
    const seen = new Set<LinkTarget>();
    for (const written of new Set(links)) {
      const url = URL.parse(written, from.href);
      // What lies beside the base URL's path is another site's.
      if (url?.origin !== this.#base.origin || !`${url.pathname}/`.startsWith(this.#base.pathname)) continue;
      seen.add(this.#target(url, written, page));
    }
    for (const target of seen) target.pages++;
    this.links += seen.size;
  }

  findings(): { broken: LinkTarget[]; unanchored: LinkTarget[] } {
    const broken: LinkTarget[] = [];
    const unanchored: LinkTarget[] = [];
    for (const target of this.#targets.values()) {
      const path = this.#answering(target.path);
      if (path === undefined) broken.push(target);
      else if (isNamedAnchor(target.anchor) && this.#anchors.get(path)?.includes(target.anchor) === false) {
        unanchored.push(target);
      }
    }
    return { broken, unanchored };
  }

  #target({ pathname, hash }: URL, written: string, firstPage: string): LinkTarget {
    let target = this.#targets.get(pathname + hash);
    if (!target) {
      const path = decodePath(pathname);
      target = { path, anchor: decodePath(hash.slice(1)), written: structuredClone(written), firstPage, pages: 0 };
      this.#targets.set(pathname + hash, target);
    }
    return target;
  }

  /** The key of what the Worker would answer with, which is empty for a redirect out of our sight. */
  #answering(path: string, redirects = 0): string | undefined {
    const basePath = decodePath(this.build.manifest.basePath);
    const answer = matchRoute(new ReleaseReader(this.build.manifest.tables, this.#source), basePath, path);
    if ("location" in answer) {
      const local = /^\/[^#]*$/.test(answer.location) && redirects < MOST_REDIRECTS;
      return (local && this.#answering(decodePath(answer.location), redirects + 1)) || "";
    }
    if (answer.status === 200) return answer.key;
    const folder = basePath + VARIANT_FOLDER;
    const isVariant =
      path.startsWith(folder) && this.release.resource(variantResource.key({ name: path.slice(folder.length) }));
    return isVariant ? path : undefined;
  }
}

/** Browsers know "#top" by themselves, and "#!/", "#/" and "#:~:" are no ids. */
function isNamedAnchor(anchor: string): boolean {
  return !/^(top$|$|[!/]|:~:)/i.test(anchor);
}
