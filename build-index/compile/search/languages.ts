import { createRequire } from "node:module";

const load = createRequire(import.meta.url);

/** How one language's text becomes index terms. The browser must treat queries alike, so we run its very code. */
export interface Analyzer {
  /** The language, in English. */
  name: string;
  /** What the browser looks the steps up by. */
  labels: string[];
  split(text: string): string[];
  /** A word's stem. Empty for one that is not worth indexing. */
  stem(word: string): string;
}

type Step = (token: string) => string | undefined;
type Steps = Record<(typeof STEP_NAMES)[number], Step>;

const STEP_NAMES = ["trimmer", "stopWordFilter", "stemmer"] as const;

/** The languages that Zola indexes, for which themes therefore load lunr-languages in the browser. */
const STEMMED = new Set("da de du es fi fr hu it ko nl no pt ro ru sv tr".split(" "));

/** Scripts that are written without spaces. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

export function analyzerFor(lang: string): Analyzer {
  const code = lang.toLowerCase().replace(/[-_].*/, "");
  if (code === "en") return stemming("English", load("elasticlunr") as Steps, "");
  if (!STEMMED.has(code)) return wholeWords(lang);
  const standard = code === "du" ? "nl" : code;
  const name = new Intl.DisplayNames("en", { type: "language" }).of(standard) ?? lang;
  return stemming(name, lunrLanguage(standard), `-${code}`);
}

function stemming(name: string, steps: Steps, suffix: string): Analyzer {
  const stems = new Map<string, string>();
  return {
    name,
    labels: STEP_NAMES.map((step) => step + suffix),
    split: (text) => text.toLowerCase().split(/[\s-]+/),
    stem(word) {
      let stem = stems.get(word);
      if (stem === undefined) {
        stem = STEP_NAMES.reduce((token, step) => (token && steps[step](token)) || "", word);
        stems.set(word, stem);
      }
      return stem;
    },
  };
}

/** For any other language. It names no steps, so the browser needs nothing more to search it. */
function wholeWords(name: string): Analyzer {
  const segmenter = new Intl.Segmenter("en", { granularity: "word" });
  return {
    name,
    labels: [],
    split: (text) =>
      (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).flatMap((run) =>
        UNSPACED.test(run) ? Array.from(segmenter.segment(run), ({ segment }) => segment) : run,
      ),
    stem: (word) => word,
  };
}

/** The lunr-languages files are plug-ins. This is as much of lunr as they need to define their steps. */
function lunrLanguage(code: string): Steps {
  const lunr: Record<string, unknown> = {
    version: "0.9.5",
    Pipeline: { registerFunction() {} },
    generateStopWordFilter(words: string[]): Step {
      const stopWords = new Set(words);
      return (token) => (stopWords.has(token) ? undefined : token);
    },
  };
  for (const plugin of ["stemmer.support", code]) load(`lunr-languages/lunr.${plugin}.js`)(lunr);
  return lunr[code] as Steps;
}
