import { append } from "../../../worker/core/groups.ts";
import { LISTS } from "../../../worker/core/site/keys.ts";
import type { GraphBuilder } from "../graph-builder.ts";
import { naturalKey, sortedBy } from "../order.ts";
import type { Chapter, Document, Section } from "../site.ts";

/** An entry of the menu before it is stored. */
export interface Topic {
  title: string;
  document?: Document;
  url?: string;
  children: Topic[];
}

/** With more folders of posts than this, a blog's header names none. */
const MOST_HEADER_SECTIONS = 4;

/** Puts a language's documents in order, each once. */
export class Outline {
  /** By the id of their section. */
  readonly #members = new Map<string | null, Document[]>();
  /** By route, and by id. */
  readonly #named = new Map<string, Document>();
  readonly #placed = new Map<Document, Topic>();

  constructor(
    private readonly builder: GraphBuilder,
    private readonly documents: readonly Document[],
  ) {
    for (const document of documents) {
      append(this.#members, document.parent, document);
      this.#named.set(document.id, document);
      if (document.kind === "section") this.#named.set(document.path, document);
    }
  }

  /** The author's chapters, and then whatever they leave out, folder by folder. */
  ofManual(home: Section): Topic[] {
    const front = this.#shownAt(home);
    const written = this.#chapters(home.navigation?.chapters ?? []);
    const hasText = front?.file && !this.#placed.has(front);
    const opening = hasText ? [this.#topic(front, front.navigation?.label ?? "Home")] : [];
    return [...opening, ...written, ...this.#inside(home)];
  }

  /** The folders of posts, and the pages that are no posts. */
  ofBlog(home: Section): Topic[] {
    const folders = (this.#members.get(home.id) ?? []).filter((each) => each.kind === "section" && each.paginateBy);
    const pages = this.documents.filter((each) => each.navigation?.label && each.file && each.path !== home.path);
    const listed = new Set([...(folders.length <= MOST_HEADER_SECTIONS ? folders : []), ...byAuthor(pages)]);
    const shown = new Set([...listed].flatMap((each) => this.#shownAt(each) ?? []));
    return [...shown].map((each) => this.#topic(each, each.navigation?.label ?? ""));
  }

  has(document: Document): boolean {
    return this.#placed.has(document);
  }

  /** A chapter whose page is hidden or absent leaves only its children. */
  #chapters(chapters: readonly Chapter[]): Topic[] {
    return chapters.flatMap(({ title, target, url, children = [], whole }): Topic[] => {
      if (url !== undefined) return [{ title: title ?? url, url, children: [] }];
      const named = target === undefined ? undefined : this.#named.get(target);
      if (whole) return named?.kind === "section" ? this.#inside(named) : [];
      const document = named && this.#shownAt(named);
      if (document && !this.#placed.has(document)) {
        const topic = this.#topic(document, title ?? document.navigation?.label ?? document.title ?? "");
        topic.children = this.#chapters(children);
        return [topic];
      }
      const below = this.#chapters(children);
      const isGroup = title !== undefined && below.length > 0 && (target === undefined || document !== undefined);
      return isGroup ? [{ title, children: below }] : below;
    });
  }

  #inside(section: Section): Topic[] {
    const members = this.#members.get(section.id) ?? [];
    // The listing of a blog leads to its own folders, such as those of its years.
    const isOfPosts = section.paginateBy !== null && section.parent !== null;
    const folderPaths = new Set(members.filter(({ kind }) => kind === "section").map(({ path }) => path));
    // guide.md beside guide/ is that folder's page.
    const own = members.filter(({ kind, path }) => kind === "section" || !folderPaths.has(path));
    return this.#ordered(section, own).flatMap((member): Topic[] => {
      const document = this.#shownAt(member);
      const title = (document ?? member).navigation?.label;
      if (title === undefined) return [];
      const children = member.kind === "section" ? this.#inside(member) : [];
      const hasPosts = member.kind === "section" && member.paginateBy !== null && !isOfPosts;
      const placed = document && this.#placed.get(document);
      if (placed) {
        // The author's chapters have the folder, but not all that is in it.
        placed.children = placed.children.concat(children);
        return [];
      }
      const isWorthALink = document && (document.file || hasPosts || children[0]);
      if (isWorthALink) return [this.#topic(document, title, children)];
      return children.length > 0 ? [{ title, children }] : [];
    });
  }

  /** A section that names an order for its pages has them in it. */
  #ordered(section: Section, members: readonly Document[]): Document[] {
    const usual = byAuthor(members);
    if (section.sortBy === "date") return usual;
    const ranks = new Map(this.builder.lists.get(LISTS.section(section.id))?.map((id, rank) => [id, rank]));
    return usual.sort((a, b) => (ranks.get(a.id) ?? ranks.size) - (ranks.get(b.id) ?? ranks.size));
  }

  /** What a visitor gets at a document's path: a folder's index page, for example, in place of its listing. */
  #shownAt(document: Document): Document | undefined {
    const owner = this.builder.routes.ownerOf(document.path) ?? document;
    return owner.render && owner.path === document.path && owner.redirectTo === undefined ? owner : undefined;
  }

  #topic(document: Document, title: string, children: Topic[] = []): Topic {
    const topic = { title, document, children };
    this.#placed.set(document, topic);
    return topic;
  }
}

/** By weight, and else by name: numbered ones first, then pages, then folders. */
function byAuthor(documents: readonly Document[]): Document[] {
  const natural = sortedBy(documents, ({ kind, id }) => {
    const name = /([^/]*?)(?:\/(?:_?index|readme))?(?:\.[^./]*)?$/i.exec(id)?.[1] ?? id;
    if (/^\d/.test(name)) return `0${naturalKey(name)}`;
    return `${kind === "page" ? 1 : 2}${naturalKey(name)}`;
  });
  const last = Number.MAX_SAFE_INTEGER;
  return natural.sort((a, b) => (a.weight ?? last) - (b.weight ?? last));
}
