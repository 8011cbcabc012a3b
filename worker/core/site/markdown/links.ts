import { githubId } from "../../markdown/heading-ids.ts";
import type { Attribute } from "../../markdown/output.ts";
import type { Extensions } from "../../markdown/settings.ts";
import type { MarkdownSource } from "../../markdown/source.ts";
import type { Problem } from "../../problem.ts";
import { fileRouteResource } from "../../resources/files.ts";
import { headingTextResource, type LinkTarget, targetResource } from "../../resources/links.ts";
import { unlessPending } from "../../rounds.ts";
import { resolvePath } from "../../text/path.ts";
import { basePathOf, decodePath, encodePath } from "../../text/url.ts";
import { assetUrl } from "../helpers/get-url.ts";
import { responsiveAttributes } from "../helpers/images.ts";
import type { Pass } from "../pass.ts";
import { permalinkOf } from "../urls.ts";

export interface DocumentLink {
  id: string;
  anchor?: string;
  /** Where it is, if it has an anchor to be checked. */
  line?: number;
}

const SCHEME = /^[0-9A-Za-z-]+:/;
const HEIC = /\.hei[cf]$/i;

/** Works out where the links of one text lead. */
export class Links {
  /** Those that lead to pages and sections. */
  readonly found: DocumentLink[] = [];

  /** `owner` is the document that the text is the body of. In any other text, relative links stay as they are. */
  constructor(
    private readonly pass: Pass,
    private readonly source: MarkdownSource,
    private readonly owner?: { id: string; path: string },
  ) {}

  href(written: string): string {
    if (SCHEME.test(written) || written === "#") return written;
    if (written === "") return this.#empty();
    return unlessPending(() => {
      if (written.startsWith("@/")) return this.#internal(written);
      if (!this.owner || this.#isVerbatim) return written;
      if (written.startsWith("#")) return this.#document(this.owner, written);
      return this.#sourceDocument(written) ?? this.#file(written);
    }, written);
  }

  image(written: string): Attribute[] {
    if (!this.owner || isExternal(written)) return [["src", written]];
    return unlessPending((): Attribute[] => {
      if (written.startsWith("@/") && this.pass.dialect.markdown.assetLinks) return [["src", this.#internal(written)]];
      return this.#variantsOf(written) ?? [["src", this.#file(written)]];
    }, []);
  }

  /** Where a URL in hand-written HTML leads. One that names nothing of the site's may be a script's, and stays. */
  raw(written: string, attribute: string): string | undefined {
    if (this.#isVerbatim || isExternal(written) || /^#|[{\ufdd0]/.test(written)) return undefined;
    return unlessPending(() => {
      const converted = attribute === "src" && HEIC.test(written) ? this.#variantsOf(written) : undefined;
      return new Map(converted).get("src") ?? this.#anySpelling(written);
    }, undefined);
  }

  /** The page or file that a decoded path means, in any usual spelling. An empty one means the owner. */
  find(path: string, byName = this.#extensions?.vault): LinkTarget | undefined {
    const { pass, owner } = this;
    if (!owner || !this.#extensions) return undefined;
    if (path === "") return { id: owner.id, path: owner.path };
    return pass.resolve(targetResource, { from: owner.id, path: path.normalize("NFC"), byName }) ?? undefined;
  }

  /** `suffix` is the link's query and fragment, and the build checks its anchor if given the link as `written`. */
  urlOf({ id, path }: LinkTarget, suffix: string, written?: string): string {
    const [query = ""] = suffix.split("#", 1);
    const fragment = suffix.slice(query.length);
    return permalinkOf(this.pass, path) + query + (id === undefined ? fragment : this.#fragment(id, fragment, written));
  }

  /** The attributes that show resized copies of an image, if the site wants those or browsers could not show it. */
  variants(path: string): Attribute[] | undefined {
    return this.#resizes(path) ? responsiveAttributes(this.pass, path) : undefined;
  }

  get #isVerbatim(): boolean {
    return this.pass.dialect.markdown.verbatimLinks;
  }

  get #extensions(): Extensions | undefined {
    return this.pass.settings.markdown.extensions;
  }

  #resizes(path: string): boolean {
    return this.pass.settings.images.responsiveMarkdown || (this.#extensions !== undefined && HEIC.test(path));
  }

  #variantsOf(written: string): Attribute[] | undefined {
    if (!this.#resizes(written)) return undefined;
    const path = this.#besideSource(written);
    const beside = path ? this.variants(written.startsWith("/") ? path : `@/${path}`) : undefined;
    const target = beside ? undefined : this.find(pathOf(written));
    return target && target.id === undefined ? this.variants(target.path) : beside;
  }

  #internal(written: string): string {
    const id = decodePath(written.slice("@/".length).split("#", 1)[0] as string);
    const link = this.pass.reader.get("links", id);
    if (link) return this.#document({ id, path: link.path }, written);
    const asset = assetUrl(this.pass, written);
    if (asset) return asset;
    const remedy = "Name a page or section by its file, from the content folder. A draft counts only with --drafts";
    this.#report(this.pass.settings.markdown.brokenLinks, written, {
      cause: `The link ${written} leads to no page`,
      remedy,
    });
    return written;
  }

  /** `[x](./notes.md)`, as editors and GitHub follow it. Zola does not, so there it only earns a warning. */
  #sourceDocument(written: string): string | undefined {
    const named = /^[^?#]*\.(?:md|markdown)(?:#|$)/i.test(written) && !written.startsWith("//");
    const id = named ? this.#besideSource(written) : undefined;
    if (id === undefined) return undefined;
    const link = this.pass.reader.get("links", id);
    if (!this.pass.dialect.markdown.sourceLinks) {
      const cause = `As in Zola, the link ${written} does not lead to the page made from that file`;
      if (link) this.#report("warn", written, { cause, remedy: `Write @/${encodePath(id)}` });
      return undefined;
    }
    if (link) return this.#document({ id, path: link.path }, written);
    const found = this.#anySpelling(written);
    if (!found) this.#report("warn", written, { cause: `The link ${written} leads to no page, as there is no ${id}` });
    return found ?? written;
  }

  #document(document: { id: string; path: string }, written: string): string {
    const fragment = written.split("#")[1];
    return this.urlOf(document, fragment === undefined ? "" : `#${fragment}`, written);
  }

  /** Notes a link to a document. GitHub and Obsidian forgive capitals and spaces in its fragment, and browsers do not. */
  #fragment(id: string, fragment: string, written?: string): string {
    const spelled = decodePath(fragment.slice(1));
    // Browsers take "#top" for the start of any page.
    if (spelled === "" || spelled.toLowerCase() === "top") {
      this.found.push({ id });
      return fragment;
    }
    const anchor = this.#meansHeadingText(id, spelled) ? githubId(spelled) : spelled;
    if (written === undefined) this.found.push({ id });
    else this.found.push({ id, anchor, line: this.source.place(this.source.offsetOfLink(written)).line });
    return anchor === spelled ? fragment : `#${anchor}`;
  }

  #meansHeadingText(id: string, anchor: string): boolean {
    if (!this.#extensions || /^(?:[\^!/]|:~:|f[nr]-)/.test(anchor) || githubId(anchor) === anchor) return false;
    // Under any other rule, a heading's own id keeps its capitals and punctuation.
    if (this.pass.settings.slugs.anchors !== "on") return anchor.includes(" ");
    return this.pass.resolve(headingTextResource, { id, anchor }) ?? false;
  }

  /** A path from the root stays one. */
  #anySpelling(written: string): string | undefined {
    const { pass } = this;
    if (!this.#extensions || /^(?:\?|$)/.test(written)) return undefined;
    const basePath = basePathOf(pass.settings.baseUrl);
    const isRooted = written.startsWith("/");
    // Most such links are right as they are, and need not cost a look-up.
    if (isRooted && basePath === "" && /^[^?#]*\/(?:#[a-z\d-]*)?$/.test(written)) return written;
    const target = this.find(pathOf(written));
    const url = target && this.urlOf(target, written.replace(/^[^?#]*/, ""));
    return url && isRooted ? basePath + url.slice(pass.baseUrl.length) : url;
  }

  #fromRoot(written: string): string {
    const found = this.#anySpelling(written);
    const basePath = basePathOf(this.pass.settings.baseUrl);
    if (!found && this.#extensions && !`${written}/`.startsWith(`${basePath}/`)) {
      this.#report("warn", written, {
        cause: `The link ${written} names nothing in the site, so it stays as it is, and leads outside ${basePath}/`,
        remedy: "Correct it, or write it in full if it is meant for another site",
      });
    }
    return found ?? written;
  }

  /** Made absolute, so that it still works where a listing or a feed shows the text. */
  #file(written: string): string {
    const { pass, owner } = this;
    if (!owner || this.#isVerbatim || /^(?:#|\/\/)/.test(written)) return written;
    if (written.startsWith("/")) return this.#fromRoot(written);
    const path = pass.dialect.markdown.sourceLinks ? this.#besideSource(written) : undefined;
    const route = path && pass.resolve(fileRouteResource, path);
    if (route) return permalinkOf(pass, route) + written.replace(/^[^?#]*/, "");
    const found = this.#anySpelling(written);
    if (found) return found;
    if (written.startsWith("..")) return written;
    return permalinkOf(pass, owner.path.slice(0, owner.path.lastIndexOf("/") + 1)) + written;
  }

  /** What a link names if it is followed from the owner's file: a path from the content folder. */
  #besideSource(written: string): string | undefined {
    const folder = this.owner?.id.replace(/[^/]*$/, "") ?? "";
    return resolvePath(folder, pathOf(written));
  }

  /** GitHub shows such a link, so it stops no site that is read as GitHub reads it. */
  #empty(): string {
    const level = this.#extensions ? "warn" : this.pass.settings.markdown.brokenLinks;
    this.#report(level, "", { cause: "This link has no destination", remedy: "Put a URL in its parentheses" });
    return "";
  }

  #report(level: "error" | "warn", written: string, problem: Problem): void {
    this.source.report(level, { ...this.source.place(this.source.offsetOfLink(written)), ...problem });
  }
}

function isExternal(url: string): boolean {
  return SCHEME.test(url) || url.startsWith("//");
}

function pathOf(url: string): string {
  return decodePath(url.split(/[?#]/, 1)[0] as string);
}
