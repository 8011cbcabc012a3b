import { readHeading } from "../../../worker/core/markdown/headings.ts";
import type { TagSyntax } from "../../../worker/core/markdown/settings.ts";
import { slugify } from "../../../worker/core/text/slug.ts";
import { translateComponents } from "./components.ts";
import { translateDirectives } from "./directives.ts";
import { guardCode, unguard } from "./guard.ts";
import { translateHugo, unescapeHugo } from "./hugo.ts";
import { includeForMdBook, includeForMkDocs, includeForVitePress } from "./includes.ts";
import { translateLiquid, unescapeLiquid } from "./liquid.ts";
import type { ForeignPage } from "./page.ts";

type Step = (text: string, page: ForeignPage) => string;

/** What each tool does even inside code. A page that only writes about the tool shows its tags there. */
const IN_CODE: Record<TagSyntax, Step> = {
  liquid: unescapeLiquid,
  hugo: unescapeHugo,
  mdbook: includeForMdBook,
  mkdocs: includeForMkDocs,
  components: includeForVitePress,
};

/** Most pages have none of these, and are spared the rest. */
const MAY_HAVE_TAGS = /\{[{%:]|\)\{|%%|-8<-|^::: |toc_?\]/im;
const VAULT_COMMENT = /%%.*?(?:%%|$)/gs;
const HEADING_WITH_TAG = /(?<=^#{1,6} +)(?=.*\{[{%]).+|^(?=.*\n(?:=+|-+) *$)(?=.*\{[{%]).+/gm;

/** Markdown with other generators' tags translated, or else removed. */
export function translateForeign(text: string, page: ForeignPage): string {
  const { nativeTags, foreignTags, vault } = page.extensions;
  if (nativeTags.length === 0 && !MAY_HAVE_TAGS.test(text)) return text;
  const steps: Step[] = foreignTags ? nativeTags.map((syntax) => IN_CODE[syntax]) : [];
  steps.push(guardCode);
  if (vault) steps.push((prose) => prose.replace(VAULT_COMMENT, ""));
  if (foreignTags) steps.push(keepHeadingIds, translateHugo, translateLiquid, includeForMdBook, translateDirectives);
  if (foreignTags && nativeTags.includes("components")) steps.push(translateComponents);
  return unguard(steps.reduce((result, step) => step(result, page), text));
}

/** A heading with a tag in it keeps the anchor that it has where tags are text. */
function keepHeadingIds(text: string, page: ForeignPage): string {
  const quiet: ForeignPage = { ...page, untranslated() {} };
  return text.replace(HEADING_WITH_TAG, (heading) => {
    const { text: title, id } = readHeading(heading);
    const changes = translateLiquid(translateHugo(title, quiet), quiet) !== title;
    return changes && id === undefined ? `${heading}<span id="${slugify(title)}"></span>` : heading;
  });
}
