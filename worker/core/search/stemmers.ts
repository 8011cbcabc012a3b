import { fold } from "./tokens.ts";

/** Gives a token's stem, without accents: what the index knows all forms of a word by. */
export type Stemmer = (word: string) => string;

/** Each is evaluated only when a site in that language is searched. */
const STEMMERS: Record<string, () => Promise<{ stemmer: Stemmer }>> = {
  ar: () => import("@orama/stemmers/arabic"),
  bg: () => import("@orama/stemmers/bulgarian"),
  da: () => import("@orama/stemmers/danish"),
  de: () => import("@orama/stemmers/german"),
  en: () => import("./english.ts"),
  es: () => import("@orama/stemmers/spanish"),
  fi: () => import("@orama/stemmers/finnish"),
  fr: () => import("@orama/stemmers/french"),
  hu: () => import("@orama/stemmers/hungarian"),
  id: () => import("@orama/stemmers/indonesian"),
  it: () => import("@orama/stemmers/italian"),
  lt: () => import("@orama/stemmers/lithuanian"),
  nl: () => import("@orama/stemmers/dutch"),
  no: () => import("@orama/stemmers/norwegian"),
  pt: () => import("@orama/stemmers/portuguese"),
  ro: () => import("@orama/stemmers/romanian"),
  ru: () => import("@orama/stemmers/russian"),
  sv: () => import("@orama/stemmers/swedish"),
  tr: () => import("@orama/stemmers/turkish"),
  uk: () => import("@orama/stemmers/ukrainian"),
};

/** "pt" for "pt-BR". */
export function primaryLanguage(lang: string): string {
  const primary = lang.toLowerCase().replace(/[-_].*/s, "");
  return ["nb", "nn"].includes(primary) ? "no" : primary;
}

/** By language code. A language with no stemmer keeps its words whole, as every language does its names and numbers. */
export async function loadStemmers(codes: readonly string[]): Promise<Map<string, Stemmer>> {
  const stemmers = new Map<string, Stemmer>();
  for (const code of codes) {
    const primary = primaryLanguage(code);
    const module = Object.hasOwn(STEMMERS, primary) ? await STEMMERS[primary]?.() : undefined;
    stemmers.set(code, (word) => fold((module && !/[\d._+#]/.test(word) && module.stemmer(word)) || word));
  }
  return stemmers;
}
