import { SiteError } from "../../problem.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { resolvePath } from "../../text/path.ts";
import type { Pass } from "../pass.ts";
import { RoutePass } from "../route-pass.ts";
import { pageView, sectionView } from "../views/document.ts";

export const CONTENT_HELPERS: Helpers<Pass> = {
  get_page: {
    run: (call, pass) => pageView(pass, existingId(call, pass, "pages")),
  },
  get_section: {
    run: (call, pass) =>
      sectionView(pass, existingId(call, pass, "sections"), call.named.get("metadata_only") !== true),
  },
  trans: {
    run(call, pass) {
      const key = required(call, "string", "key", 0);
      const lang = languageArgument(call, pass);
      const language = pass.settings.languages.find(({ code }) => code === lang);
      const translation = language?.translations.find(([name]) => name === key);
      if (translation) return translation[1];
      throw new SiteError({
        cause: `\`trans\` found no translation of \`${key}\` for the language \`${lang}\``,
        remedy: `Add it to [${lang === pass.settings.defaultLanguage ? "" : `languages.${lang}.`}translations] in the config`,
      });
    },
  },
};

export function languageArgument(call: Call, pass: Pass): string {
  return optional(call, "string", "lang") ?? pass.settings.defaultLanguage;
}

/** The id of a source file's translation: "blog/a.md" in French is "blog/a.fr.md". */
export function translatedId(pass: Pass, path: string, lang: string): string {
  const id = (resolvePath("", path) ?? path).normalize();
  return lang === pass.settings.defaultLanguage ? id : id.replace(/(\.[^./]*)?$/, (suffix) => `.${lang}${suffix}`);
}

/** Refuses a call from a shortcode, which runs before the pages that it would list are ready. */
export function requireRoute(call: Call, pass: Pass): void {
  if (pass instanceof RoutePass) return;
  throw new SiteError({
    cause: `\`${call.name}\` is not available in shortcodes, which run before other pages are compiled`,
    remedy: "Call it from the page's template",
  });
}

function existingId(call: Call, pass: Pass, table: "pages" | "sections"): string {
  requireRoute(call, pass);
  const id = translatedId(pass, required(call, "string", "path", 0), languageArgument(call, pass));
  if (pass.reader.get(table, id)) return id;
  const [noun, example] = table === "pages" ? ["page", "blog/hello.md"] : ["section", "blog/_index.md"];
  throw new SiteError({
    cause: `\`${call.name}\` found no ${noun} \`${id}\``,
    remedy: `Give the path of a published ${noun} from the content folder, such as "${example}"`,
  });
}
