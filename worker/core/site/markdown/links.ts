import type { Attribute } from "../../markdown/output.ts";
import type { MarkdownSource } from "../../markdown/source.ts";
import type { Problem } from "../../problem.ts";
import { fileRouteResource } from "../../resources/files.ts";
import { PENDING } from "../../rounds.ts";
import { resolvePath } from "../../text/path.ts";
import { decodePath, encodePath } from "../../text/url.ts";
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
    if (written === "") return this.#broken(written, "This link has no destination", "Put a URL in its parentheses");
    try {
      if (written.startsWith("@/")) return this.#internal(written);
      if (!this.owner) return written;
      if (written.startsWith("#")) return this.#document(this.owner, written);
      return this.#sourceDocument(written) ?? this.#file(written);
    } catch (error) {
      // The links after this one are to be loaded in the same round.
      if (error === PENDING) return written;
      throw error;
    }
  }

  image(written: string): Attribute[] {
    if (!this.owner || SCHEME.test(written) || written.startsWith("//")) return [["src", written]];
    try {
      const { settings } = this.pass;
      if (written.startsWith("@/") && settings.dialect.markdown.assetLinks) return [["src", this.#internal(written)]];
      const path = settings.images.responsiveMarkdown ? this.#besideSource(written) : undefined;
      const responsive = path && responsiveAttributes(this.pass, written.startsWith("/") ? path : `@/${path}`);
      return responsive || [["src", this.#file(written)]];
    } catch (error) {
      if (error === PENDING) return [];
      throw error;
    }
  }

  #internal(written: string): string {
    const id = decodePath(written.slice("@/".length).split("#", 1)[0] as string);
    const link = this.pass.reader.get("links", id);
    if (link) return this.#document({ id, path: link.path }, written);
    const asset = assetUrl(this.pass, written);
    if (asset) return asset;
    const remedy = "Name a page or section by its file, from the content folder. A draft counts only with --drafts";
    return this.#broken(written, `The link ${written} leads to no page`, remedy);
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
    this.#report("warn", written, { cause: `The link ${written} leads to no page, as there is no ${id}` });
    return written;
  }

  #document({ id, path }: { id: string; path: string }, written: string): string {
    const fragment = written.split("#")[1];
    const anchor = fragment === undefined ? "" : decodePath(fragment);
    // Browsers take "#top" for the start of any page.
    if (anchor === "" || anchor.toLowerCase() === "top") this.found.push({ id });
    else this.found.push({ id, anchor, line: this.source.place(this.source.offsetOfLink(written)).line });
    return permalinkOf(this.pass, path) + (fragment === undefined ? "" : `#${fragment}`);
  }

  /** Made absolute, so that it still works where a listing or a feed shows the text. */
  #file(written: string): string {
    const { pass, owner } = this;
    if (!owner || /^[/#]/.test(written)) return written;
    const path = pass.dialect.markdown.sourceLinks ? this.#besideSource(written) : undefined;
    const route = path && pass.resolve(fileRouteResource, path);
    if (route) return permalinkOf(pass, route) + written.replace(/^[^?#]*/, "");
    if (written.startsWith("..")) return written;
    return permalinkOf(pass, owner.path.slice(0, owner.path.lastIndexOf("/") + 1)) + written;
  }

  /** What a link names if it is followed from the owner's file: a path from the content folder. */
  #besideSource(written: string): string | undefined {
    const folder = this.owner?.id.replace(/[^/]*$/, "") ?? "";
    return resolvePath(folder, decodePath(written.split(/[?#]/, 1)[0] as string));
  }

  #broken(written: string, cause: string, remedy: string): string {
    this.#report(this.pass.settings.markdown.brokenLinks, written, { cause, remedy });
    return written;
  }

  #report(level: "error" | "warn", written: string, problem: Problem): void {
    this.source.report(level, { ...this.source.place(this.source.offsetOfLink(written)), ...problem });
  }
}
