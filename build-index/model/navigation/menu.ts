import { LISTS } from "../../../worker/core/site/keys.ts";
import type { MenuEntry, MenuPlace } from "../../../worker/core/site/navigation.ts";
import type { DocumentRecord } from "../../../worker/core/site/records.ts";
import { boundaries } from "../../release/boundaries.ts";
import type { GraphBuilder } from "../graph-builder.ts";
import { redirectToRoute } from "../redirects.ts";
import type { Document, Section } from "../site.ts";
import { Outline, type Topic } from "./outline.ts";

/** A menu with no more entries than this is on every page. Of a larger one, a page has only the groups around it. */
const MOST_IN_WHOLE_MENU = 250;
/** A longer group is cut into ranges, so that no page's cost grows with the site. */
const MOST_IN_GROUP = 100;
const RANGE_TITLE_LENGTH = 14;

/** A run of a long group's topics. */
interface Range extends Topic {
  ends: [first: string, last: string];
}

/** Stores a menu for each home that asks for one, and gives documents their places in it. Their routes must exist. */
export function addMenus(builder: GraphBuilder, documents: readonly Document[]): void {
  for (const home of documents) {
    const style = home.navigation?.style;
    if (!style || home.kind !== "section") continue;
    const own = documents.filter(({ lang }) => lang === home.lang);
    for (const document of own) {
      const heading = document.navigation?.heading;
      if (heading !== undefined) placeOf(builder, document).heading = heading;
    }
    placeOf(builder, home).style = style;

    const outline = new Outline(builder, own);
    const topics = style.sidebar ? outline.ofManual(home) : outline.ofBlog(home);
    const inOrder = documentsIn(topics);
    const root = LISTS.menu(home.lang);
    if (inOrder.length <= MOST_IN_WHOLE_MENU) builder.lists.set(root, topics.map(wholeEntry));
    else storeGroup(builder, root, topics, []);

    const hasHome = inOrder.some(({ path }) => path === home.path);
    if (style.sidebar) linkInOrder(builder, hasHome ? inOrder : [home, ...inOrder]);
    const unused = own.filter(
      (each): each is Section => each.kind === "section" && each !== home && !outline.has(each),
    );
    redirectBareListings(builder, unused, inOrder);
  }
}

function placeOf(builder: GraphBuilder, { id }: Document): MenuPlace {
  const record = (builder.pages.get(id) ?? builder.sections.get(id)) as DocumentRecord;
  record.navigation ??= {};
  return record.navigation;
}

function documentsIn(topics: readonly Topic[]): Document[] {
  return topics.flatMap(({ document, children }) => [...(document ? [document] : []), ...documentsIn(children)]);
}

function wholeEntry({ title, document, url, children }: Topic): MenuEntry {
  return { title, path: document?.path, url, children: children.length > 0 ? children.map(wholeEntry) : undefined };
}

/** `lists` are those of the groups that lead to this one, and its own. */
function storeGroup(builder: GraphBuilder, list: string, topics: readonly Topic[], lists: string[]): void {
  const entries = inRanges(topics).map((topic, index): MenuEntry => {
    const { title, document, url, children } = topic;
    if (children.length === 0) {
      if (document) placeOf(builder, document).lists = lists;
      return { title, path: document?.path, url };
    }
    const start = firstIn(topic);
    const range = "ends" in topic || undefined;
    // A key must outlast new pages. A range starts at a cut, which seldom moves, unless it is the first.
    const below = range && index === 0 ? `${list}<` : LISTS.menu(`${lists.length}/${start?.id ?? title}`);
    if (document) placeOf(builder, document).lists = [...lists, below];
    storeGroup(builder, below, children, [...lists, below]);
    return { title, path: document?.path, stored: { list: below, start: start?.path }, range };
  });
  builder.lists.set(list, entries);
}

function firstIn({ document, children }: Topic): Document | undefined {
  return document ?? (children[0] && firstIn(children[0]));
}

/** The cuts depend on the topics alone, so a new page moves none but those beside it. */
function inRanges(topics: readonly Topic[], level = 0): readonly Topic[] {
  if (topics.length <= MOST_IN_GROUP) return topics;
  const names = topics.map((topic) => `${level} ${firstIn(topic)?.id}`);
  const cuts = boundaries(names, new Array(names.length).fill(1), MOST_IN_GROUP);
  return inRanges(
    cuts.map(([start, end]) => rangeOf(topics.slice(start, end))),
    level + 1,
  );
}

function rangeOf(topics: Topic[]): Topic {
  const [first, last] = [topics[0], topics.at(-1)] as [Topic | Range, Topic | Range];
  if (first === last) return first;
  const ends: Range["ends"] = [
    "ends" in first ? first.ends[0] : shortened(first.title),
    "ends" in last ? last.ends[1] : shortened(last.title),
  ];
  const range: Range = { title: ends.join(" – "), ends, children: topics };
  return range;
}

function shortened(title: string): string {
  const number = /^\d+\b/.exec(title)?.[0];
  const letters = [...title];
  if (number !== undefined || letters.length <= RANGE_TITLE_LENGTH) return number ?? title;
  return `${letters
    .slice(0, RANGE_TITLE_LENGTH - 1)
    .join("")
    .trimEnd()}…`;
}

function linkInOrder(builder: GraphBuilder, documents: readonly Document[]): void {
  for (const [at, document] of documents.entries()) {
    Object.assign(placeOf(builder, document), { previous: documents[at - 1]?.id, next: documents[at + 1]?.id });
  }
}

/** A folder whose pages the menu has elsewhere has nothing to show, so its URL leads to the first of them. */
function redirectBareListings(builder: GraphBuilder, sections: readonly Section[], inOrder: readonly Document[]): void {
  const redirected = new Set<string>();
  for (const { id, file, path, paginateBy } of sections) {
    const isBare = file === null && paginateBy === null && !builder.routes.ownerOf(path);
    if (!isBare || builder.routes.get(path)?.kind !== "section") continue;
    const folder = id.slice(0, id.lastIndexOf("/") + 1);
    const first = inOrder.find((document) => document.id.startsWith(folder));
    if (!first) continue;
    builder.routes.remove(path);
    builder.routes.offer(path, redirectToRoute(builder.site, first.path));
    redirected.add(path);
  }
  builder.sitemap = builder.sitemap.filter(({ path }) => !redirected.has(path));
}
