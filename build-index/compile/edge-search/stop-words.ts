import { primaryLanguage } from "../../../worker/core/search/stemmers.ts";
import { tokenize } from "../../../worker/core/search/tokens.ts";

const LISTS: Record<string, () => Promise<{ stopwords: string[] }>> = {
  da: () => import("@orama/stopwords/danish"),
  de: () => import("@orama/stopwords/german"),
  en: async () => ({ stopwords: ["a", ...(await import("@orama/stopwords/english")).stopwords] }),
  es: () => import("@orama/stopwords/spanish"),
  fi: () => import("@orama/stopwords/finnish"),
  fr: () => import("@orama/stopwords/french"),
  it: () => import("@orama/stopwords/italian"),
  nl: () => import("@orama/stopwords/dutch"),
  no: () => import("@orama/stopwords/norwegian"),
  pt: () => import("@orama/stopwords/portuguese"),
  ru: () => import("@orama/stopwords/russian"),
  sv: () => import("@orama/stopwords/swedish"),
};

/** The words of a language that say little in a query. The release holds them, so the Worker need not. */
export async function stopWordsOf(lang: string): Promise<string[]> {
  const primary = primaryLanguage(lang);
  const list = Object.hasOwn(LISTS, primary) ? await LISTS[primary]?.() : undefined;
  const words = list?.stopwords.flatMap((written) => tokenize(written).map(({ word }) => word));
  return [...new Set(words)];
}
