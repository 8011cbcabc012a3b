import {
  type CodeBlock,
  highlightFact,
  plainCodeHtml,
  readAnnotations,
} from "../../worker/core/markdown/code-block.ts";
import { SiteError } from "../../worker/core/problem.ts";
import { extrasFact, readExtras } from "../compile/highlight/extras.ts";
import { highlighterFor, unknownLanguage } from "../compile/highlight/highlighter.ts";
import type { Answerer } from "./resolver.ts";

export const highlightAnswerer: Answerer<CodeBlock, string> = {
  fact: highlightFact,
  async answer(block, { site, tree, cache }) {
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

export const extrasAnswerer: Answerer<null, string | null> = {
  fact: extrasFact,
  answer(_, { site, tree }) {
    const { highlighting } = site.settings.markdown;
    return highlighting && readExtras(highlighting, tree).digest;
  },
};
