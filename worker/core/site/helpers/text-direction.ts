import { SiteError } from "../../problem.ts";
import { optional } from "../../templates/arguments.ts";
import type { Helpers } from "../../templates/engine.ts";
import type { Pass } from "../pass.ts";
import { languageArgument } from "./content.ts";

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"];

export const DIRECTION_HELPERS: Helpers<Pass> = {
  text_direction: {
    run(call, pass) {
      const lang = optional(call, "string", "lang", 0) ?? languageArgument(call, pass);
      return RIGHT_TO_LEFT_SCRIPTS.includes(scriptOf(lang)) ? "rtl" : "ltr";
    },
  },
};

function scriptOf(lang: string): string {
  try {
    return new Intl.Locale(lang.replaceAll("_", "-")).maximize().script ?? "";
  } catch {
    throw new SiteError({ cause: `"${lang}" is not a language code`, remedy: 'Use one such as "ar" or "pt-BR"' });
  }
}
