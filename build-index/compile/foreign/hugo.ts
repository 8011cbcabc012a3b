import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { codeFence, container, figure, remains } from "./blocks.ts";
import { guard } from "./guard.ts";
import type { ForeignPage } from "./page.ts";
import { argumentsOf, type Call, replaceTags } from "./tags.ts";

const ESCAPED = /\{\{([<%])\/\*((?:(?!\{\{[<%]\/\*).)*?)\*\/([>%])\}\}/gs;
const TAG = /\{\{[<%]\s*(?<close>\/)?\s*(?<name>[\w.-]+(?:\/[\w.-]+)*)(?<args>(?:(?!\{\{[<%]).)*?)[>%]\}\}/gs;

export function unescapeHugo(text: string): string {
  return text.replace(ESCAPED, (_, open: string, inner: string, close: string) => guard(`{{${open}${inner}${close}}}`));
}

export function translateHugo(text: string, page: ForeignPage): string {
  return replaceTags(unescapeHugo(text), TAG, (call) => {
    const translation = translate(call, page);
    if (translation === undefined) page.untranslated(`{{< ${call.name} >}}`, call.raw);
    return translation ?? remains(call);
  });
}

function translate(call: Call, page: ForeignPage): string | undefined {
  const args = argumentsOf(call);
  switch (call.name) {
    case "ref":
    case "relref":
      return page.urlOf(args.path ?? args[0] ?? "");
    case "param":
      return page.field(args[0] ?? "") ?? page.setting(args[0] ?? "");
    case "comment":
      return "";
    case "highlight":
      return codeFence(call, `${args[0] ?? ""} ${args[1] ?? ""}`);
    case "mermaid":
      return codeFence(call, "mermaid");
    case "katex":
    case "math":
      return formula(call, /\bdisplay\b/.test(call.args));
    case "figure":
    case "image":
    case "img":
      return args.src && figure(args);
    case "youtube":
      return player(`https://www.youtube-nocookie.com/embed/${args.id ?? args[0]}`, args.title);
    case "vimeo":
      return player(`https://player.vimeo.com/video/${args.id ?? args[0]}`, args.title);
    case "gist":
      return `<https://gist.github.com/${args[0]}/${args[1]}>`;
    default:
      return page.extensions.admonitions ? container(call) : undefined;
  }
}

/** With no inner text, the tag only had a theme load its script. */
function formula(call: Call, display: boolean): string {
  const tex = call.inner?.trim().replace(/^\$+|\$+$/g, "");
  if (!tex) return "";
  return display || call.inner?.includes("\n")
    ? codeFence({ ...call, inner: `\n${tex}` }, "math")
    : guard(`$\`${tex}\`$`);
}

function player(url: string, title = "Video"): string {
  const attributes = `src="${escapeHtml(url)}" title="${escapeHtml(title)}"`;
  return `<iframe ${attributes} width="640" height="360" loading="lazy" allowfullscreen></iframe>`;
}
