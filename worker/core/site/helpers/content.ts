import { SiteError } from "../../problem.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { resolvePath } from "../../text/path.ts";
import type { Pass } from "../pass.ts";
import { RoutePass } from "../route-pass.ts";
import { pageView, sectionView } from "../views/document.ts";

export const CONTENT_HELPERS: Helpers<Pass> = {
  get_page: {
    run(call, pass) {
      const id = existingId(call, pass, "pages");
      return id && pageView(pass, id);
    },
  },
  get_section: {
    run(call, pass) {
      const id = existingId(call, pass, "sections");
      return id && sectionView(pass, id, call.named.get("metadata_only") !== true);
    },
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
  const given = optional(call, "string", "lang");
  if (given !== undefined) return given;
  const inScope = pass.dialect.templates.langFromScope ? call.variables.get("lang") : undefined;
  return typeof inScope === "string" ? inScope : pass.settings.defaultLanguage;
}

/** The id of a source file's translation: "blog/a.md" in French is "blog/a.fr.md". */
export function translatedId(pass: Pass, path: string, lang: string): string {
  const id = (resolvePath("", path) ?? path).normalize();
  return lang === pass.settings.defaultLanguage ? id : id.replace(/(\.[^./]*)?$/, (suffix) => `.${lang}${suffix}`);
}

/** Refuses a call from a shortcode, which runs before the pages that it would list are ready. */
export function requireRoute(call: Call, pass: Pass): void {
  if (pass instanceof RoutePass) return;
  const where = pass.dialect.markdown.shortcodes ? "shortcodes, which run" : "content, which is rendered";
  throw new SiteError({
    cause: `\`${call.name}\` is not available in ${where} before other pages are compiled`,
    remedy: "Call it from the page's template",
  });
}

function existingId(call: Call, pass: Pass, table: "pages" | "sections"): string | null {
  const mayBeMissing = call.named.get("allow_missing") === true;
  if (mayBeMissing && !(pass instanceof RoutePass)) return null;
  requireRoute(call, pass);
  const path = required(call, "string", "path", 0);
  const canonical = pass.dialect.templates.langFromScope ? withoutLanguage(pass, path) : path;
  const id = translatedId(pass, canonical, languageArgument(call, pass));
  if (pass.reader.get(table, id)) return id;
  if (mayBeMissing) return null;
  const [noun, example] = table === "pages" ? ["page", "blog/hello.md"] : ["section", "blog/_index.md"];
  throw new SiteError({
    cause: `\`${call.name}\` found no ${noun} \`${id}\``,
    remedy: `Give the path of a published ${noun} from the content folder, such as "${example}"`,
  });
}

/** "blog/a.md" for "blog/a.fr.md", as a section's `subsections` name them. */
function withoutLanguage({ settings }: Pass, path: string): string {
  const suffix = settings.languages
    .slice(1)
    .map(({ code }) => `.${code}.md`)
    .find((each) => path.endsWith(each));
  return suffix ? `${path.slice(0, -suffix.length)}.md` : path;
}
