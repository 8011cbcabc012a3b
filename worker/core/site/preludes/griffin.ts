import { mapAll } from "../../rounds.ts";
import { optional, required } from "../../templates/arguments.ts";
import { ENUM } from "../../templates/elixir/library/enum.ts";
import { Fn } from "../../templates/elixir/values.ts";
import type { Call, TemplateInfo } from "../../templates/engine.ts";
import { renderTemplate } from "../../templates/engines.ts";
import { onText } from "../../templates/helpers/define.ts";
import { type Dict, descend, dict, isList, member, type Value } from "../../templates/value.ts";
import { escapeHtml } from "../../text/escape.ts";
import { resolvePath } from "../../text/path.ts";
import { layered, unlisted } from "../cascade.ts";
import { globalData } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { BUILT_IN } from "../template-lookup.ts";
import { documentView } from "../views/document.ts";
import { recordOf } from "../views/document-fields.ts";
import { MIX_HELPERS } from "./mix.ts";
import type { Prelude } from "./prelude.ts";

/** The key in global data of the ids of all pages. */
export const ALL_PAGES = "all pages";

/** A filter or shortcode of the config is stored as a template with this prefix, which applies it to `@arguments`. */
export const FUNCTION_PREFIX = `${BUILT_IN}function/`;

const AT_THE_ROOT: TemplateInfo = { name: "", file: "", engine: "eex", autoescape: false };

export const GRIFFIN_PRELUDE: Prelude = {
  helpers: {
    ...MIX_HELPERS,
    uppercase: onText((text) => text.toUpperCase()),
    lowercase: onText((text) => text.toLowerCase()),
    youtube: { ...onText(videoFrame), safe: true },
    list_pages: { run: listPages },
  },

  variables(pass, usual) {
    const partials = unlisted((name) => {
      const template = pass.template(`partials/${name}`, AT_THE_ROOT);
      return template && renderTemplate(template, all, pass);
    });
    const url = unlisted((name) => (name === "url" ? descend(usual, ["page", "url"]) : undefined));
    const functions = unlisted((name) => configuredFunction(pass, name));
    const all: Dict = layered(url, usual, dict({ partials, title: "Griffin" }), functions);
    return all;
  },
};

function configuredFunction(pass: Pass, name: string): Fn | undefined {
  const template = pass.template(FUNCTION_PREFIX + name);
  return template && new Fn((...args) => renderTemplate(template, dict({ arguments: args }), pass));
}

function videoFrame(id: string): string {
  const source = `https://www.youtube.com/embed/${escapeHtml(id)}`;
  return `<iframe width="560" height="315" src="${source}" title="YouTube video player" frameborder="0" allowfullscreen></iframe>`;
}

/** The pages below a folder of the input folder. Unlike Griffin, it sorts before it takes. */
function listPages(call: Call, pass: Pass): Value {
  const folder = resolvePath("", required(call, "string", "folder", 0));
  const known = globalData(pass).get(ALL_PAGES);
  const ids = (isList(known) ? known : []).map(String).filter((id) => folder === "" || id.startsWith(`${folder}/`));
  let pages: Value = mapAll(ids, (id) => documentView(pass, id, recordOf(pass, id)));
  const [filter, sortBy] = [call.named.get("filter"), call.named.get("sort_by")];
  if (filter) pages = ENUM.filter(pages, filter);
  if (sortBy) {
    const key = sortBy === "date" ? new Fn((page) => member(page, "date") ?? null) : sortBy;
    pages = ENUM.sort_by(pages, key, call.named.get("sort_order") ?? (sortBy === "date" ? "desc" : "asc"));
  }
  return ENUM.take(pages, optional(call, "integer", "take") ?? ids.length);
}
