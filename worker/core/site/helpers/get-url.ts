import { SiteError } from "../../problem.ts";
import { fileRouteResource } from "../../resources/files.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { decodePath } from "../../text/url.ts";
import type { Pass } from "../pass.ts";
import { permalinkOf } from "../urls.ts";
import { languageArgument, translatedId } from "./content.ts";
import { cacheBuster } from "./file-hash.ts";

/** "@/blog/a.md#top", or "./blog/a.md" as Zola spelt it before 0.9. */
const SOURCE_PATH = /^@\/|^\.\/[^#]*\.md(#|$)/;

export const URL_HELPERS: Helpers<Pass> = {
  get_url: {
    safe: true,
    run(call, pass) {
      const path = required(call, "string", "path", 0);
      if (SOURCE_PATH.test(path)) return documentUrl(pass, path.slice(2), languageArgument(call, pass));
      return fileUrl(call, pass, path, optional(call, "string", "lang") ?? pass.settings.defaultLanguage);
    },
  },
};

/** Where "@/blog/a/map.png" is served, if it is a file beside a page and the dialect lets `@/` name one. */
export function assetUrl(pass: Pass, written: string): string | undefined {
  if (!pass.dialect.markdown.assetLinks) return undefined;
  const [path = ""] = written.split(/[?#]/, 1);
  const route = pass.resolve(fileRouteResource, decodePath(path.slice("@/".length)).normalize());
  return route ? permalinkOf(pass, route) + written.slice(path.length) : undefined;
}

function documentUrl(pass: Pass, target: string, lang: string): string {
  if (!pass.settings.languages.some(({ code }) => code === lang)) {
    throw new SiteError({ cause: `'${lang}' is not an authorized language (check config.languages).` });
  }
  const [path = "", anchor] = target.split("#");
  const id = translatedId(pass, decodePath(path), lang);
  const link = pass.reader.get("links", id) ?? pass.reader.get("links", translatedId(pass, target, lang));
  if (!link) {
    const asset = assetUrl(pass, `@/${target}`);
    if (asset) return asset;
    throw new SiteError({
      cause: `\`get_url\` found no page or section \`${id}\``,
      remedy: 'Give its path from the content folder, such as "@/blog/hello.md"',
    });
  }
  return permalinkOf(pass, link.path) + (anchor === undefined || target.endsWith(".md") ? "" : `#${anchor}`);
}

function fileUrl(call: Call, pass: Pass, given: string, lang: string): string {
  const { defaultLanguage, languages } = pass.settings;
  const path = lang === defaultLanguage || given.startsWith(lang, 1) ? given : `${lang}/${given}`;
  let url = pass.baseUrl + (path.startsWith("/") ? path : `/${path}`);
  if (optional(call, "boolean", "trailing_slash")) {
    const isFeed = languages[0]?.feedFiles.some(({ name }) => path.endsWith(name));
    if (!url.endsWith("/") && !isFeed && !path.includes("#")) url += "/";
  } else if (url.endsWith("/") && url !== "/") {
    url = url.slice(0, -1);
  }
  if (!optional(call, "boolean", "cachebust")) return url;
  const hash = cacheBuster(pass, path);
  if (hash !== undefined) return `${url}?h=${hash}`;
  throw new SiteError({
    cause: `\`get_url\` found no file \`${path}\` to make a cache buster from`,
    remedy: "Add the file, or drop `cachebust=true`",
  });
}
