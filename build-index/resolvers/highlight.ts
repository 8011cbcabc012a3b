import { type CodeBlock, plainCodeHtml, readAnnotations } from "../../worker/core/markdown/code-block.ts";
import { SiteError } from "../../worker/core/problem.ts";
import { extrasResource, highlightResource } from "../../worker/core/resources/highlight.ts";
import { readExtras } from "../compile/highlight/extras.ts";
import { highlighterFor, unknownLanguage } from "../compile/highlight/highlighter.ts";
import type { Resolver } from "./resolver.ts";

export const highlightResolver: Resolver<CodeBlock, string> = {
  resource: highlightResource,
  async resolve(block, { site, tree, cache }) {
    const { highlighting } = site.settings.markdown;
    if (!highlighting) return plainCodeHtml(block);
    const highlighter = await highlighterFor(highlighting, tree);
    const { language } = readAnnotations(block.info);
    if (highlighting.errorOnMissingLanguage && !highlighter.knows(language)) {
      throw new SiteError(unknownLanguage(language));
    }
    return highlighter.html(block, cache);
  },
};

export const extrasResolver: Resolver<null, string | null> = {
  resource: extrasResource,
  resolve(_, { site, tree }) {
    const { highlighting } = site.settings.markdown;
    return highlighting && readExtras(highlighting, tree).digest;
  },
};
