import { append } from "../../../../worker/core/groups.ts";
import type { Page, Section } from "../../../model/site.ts";

/** What tells a blog from a manual. */
interface Signs {
  /** Whether its author gave it a date. */
  isDated(page: Page): boolean;
  /** False for a folder that is part of a manual whatever its pages say. */
  mayBeBlog(section: Section): boolean;
}

export interface Posts {
  pages: Set<Page>;
  /** The folders of posts, and those that hold only such folders. */
  sections: Set<Section>;
}

/** A post is a dated page in a folder where many are, and where few have a weight to order them by. */
export function findPosts(sections: readonly Section[], pages: readonly Page[], signs: Signs): Posts {
  const pagesIn = new Map<string | null, Page[]>();
  const sectionsIn = new Map<string | null, Section[]>();
  for (const page of pages) append(pagesIn, page.parent, page);
  for (const section of sections) append(sectionsIn, section.parent, section);

  const posts: Posts = { pages: new Set(), sections: new Set() };
  const visit = (section: Section): void => {
    const [own = [], below = []] = [pagesIn.get(section.id), sectionsIn.get(section.id)];
    below.forEach(visit);
    const dated = own.filter(signs.isDated);
    const weighted = dated.filter(({ weight }) => weight !== undefined);
    const isBlog = dated.length * 3 >= own.length && weighted.length * 2 < dated.length && signs.mayBeBlog(section);
    const holdsBlogs = own.length === 0 && below.length > 0 && below.every((each) => posts.sections.has(each));
    if (isBlog) for (const page of dated) posts.pages.add(page);
    if (isBlog || holdsBlogs) posts.sections.add(section);
  };
  sectionsIn.get(null)?.forEach(visit);
  return posts;
}
