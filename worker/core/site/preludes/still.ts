import { SiteError } from "../../problem.ts";
import { optional, required } from "../../templates/arguments.ts";
import { toText } from "../../templates/elixir/print.ts";
import type { Call, Helper, Helpers, Template } from "../../templates/engine.ts";
import { onText } from "../../templates/helpers/define.ts";
import { type Dict, dict, isDict, isList, member, type Value } from "../../templates/value.ts";
import { escapeHtml } from "../../text/escape.ts";
import { graphemes } from "../../text/graphemes.ts";
import { outputPathOf } from "../../text/path.ts";
import { frontOf, layered, unlisted } from "../cascade.ts";
import { INCLUDE_HELPERS } from "../helpers/include.ts";
import { globalData, renderIncluded } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { collectionsView } from "../views/collections.ts";
import { recordOf } from "../views/document-fields.ts";
import { applicationEnv, MIX_HELPERS } from "./mix.ts";
import type { Prelude } from "./prelude.ts";
import { STILL_LINK_HELPERS, stillBaseUrl } from "./still-links.ts";

/** The key in global data of each paginated file's items, page by page. */
export const PAGINATED = "paginated files";

const getCollections: Helper<Pass> = {
  run(call, pass) {
    const pages = member(collectionsView(pass).get("tags"), toText(required(call, "value", "tag", 0)));
    return (isList(pages) ? pages : []).filter(isDict).map((page) => lazily(() => collected(pass, page)));
  },
};

const getData: Helper<Pass> = { run: (_call, pass) => globalData(pass) };

const getConfig: Helper<Pass> = {
  run: (call, pass) => applicationEnv(pass, "still", required(call, "string", "key", 0)) ?? call.positional[1] ?? null,
};

const HELPERS: Helpers<Pass> = {
  ...STILL_LINK_HELPERS,
  include: { safe: true, run: include },
  get_collections: getCollections,
  path_expand: onText(
    (path, call) => `${String(call.variables.get("input_file")).replace(/[^/]*$/, "") || "./"}${path}`,
  ),
  safe_html: { safe: true, run: ({ positional: [value = null] }) => escapeHtml(listed(value)) },
  truncate: onText(truncate),
  "Data.global": getData,
  "Still.Data.global": getData,
  "Still.Compiler.Collections.get": getCollections,
  "Still.Utils.config": getConfig,
  "Still.Utils.config!": getConfig,
  "Still.Utils.get_base_url": { run: (_call, pass) => stillBaseUrl(pass) },
};

export const STILL_PRELUDE: Prelude = {
  helpers: {
    ...MIX_HELPERS,
    ...Object.fromEntries(Object.entries(HELPERS).map(([name, helper]) => [name, takingEnv(helper)])),
  },
  variables: withEnv,
};

/** Still came to pass `@env` first, and sites have both spellings. */
function takingEnv(helper: Helper<Pass>): Helper<Pass> {
  const run: Helper<Pass>["run"] = (call, pass) => {
    const [first, ...rest] = call.positional;
    return helper.run(isDict(first) && rest.length + call.named.size > 0 ? { ...call, positional: rest } : call, pass);
  };
  return { ...helper, run };
}

function withEnv(pass: Pass, usual: Dict): Dict {
  const { id = null, path } = pass.subject;
  const pagination = unlisted((name) => (name === "pagination" ? paginationOf(pass, usual.get(name)) : undefined));
  // Still's Markdown ends with no line break, so a layout can put it in a JavaScript string.
  const children = unlisted((name) => (name === "children" ? withoutFinalBreak(usual.get(name)) : undefined));
  const env = layered(
    pagination,
    children,
    usual,
    dict({ input_file: id, dependency_chain: [id], output_file: outputPathOf(path) }),
  );
  return layered(dict({ env }), env);
}

function withoutFinalBreak(value: Value | undefined): Value | undefined {
  return typeof value === "string" && value.endsWith(">\n") ? value.slice(0, -1) : value;
}

/** Front matter has the page's number, and global data the items, so that no page holds those of all the others. */
function paginationOf(pass: Pass, front: Value | undefined): Value | undefined {
  const [file, number] = [member(front, "file"), member(front, "page_nr")];
  if (typeof file !== "string" || typeof number !== "number") return undefined;
  const pages = member(globalData(pass).get(PAGINATED), file) ?? [];
  return dict({ items: member(pages, String(number - 1)) ?? [], page_nr: number, pages });
}

/** The file is found from the input folder, and sees its arguments, its own front matter and global data. */
function include(call: Call, pass: Pass): string {
  const name = required(call, "string", "file", 0);
  const template = pass.template(`/${name}`, call.template);
  if (!template) {
    throw new SiteError({ cause: `There is no file \`${name}\` to include`, remedy: "Give it from the input folder" });
  }
  const [, given] = call.positional;
  const variables = layered(
    call.named,
    isDict(given) ? given : undefined,
    expandedFront(template, call, pass),
    globalData(pass),
  );
  return renderIncluded(pass, template, withEnv(pass, variables));
}

/** Some versions of Still run EEx over a file before they read its front matter. */
function expandedFront(template: Template, call: Call, pass: Pass): Dict | undefined {
  const front = frontOf(template);
  const expand = (value: Value | undefined): Value | undefined => {
    if (typeof value !== "string" || !/<%=.*%>/s.test(value)) return value;
    return INCLUDE_HELPERS.eex?.run({ ...call, positional: [value], template: { ...template, engine: "eex" } }, pass);
  };
  return front && { keys: () => front.keys(), get: (key) => expand(front.get(key)) };
}

/** A page as `get_collections` gives it: with `metadata`, as Still's code has it, and flat, as its guide does. */
export function sourceFile(inputFile: string, outputFile: string, front: Dict | undefined): Dict {
  const files = dict({ input_file: inputFile, output_file: outputFile });
  return layered(dict({ metadata: layered(front, files) }), files, front, dict({ permalink: outputFile }));
}

function collected(pass: Pass, page: Dict): Dict {
  const id = String(page.get("input_path"));
  const record = recordOf(pass, id);
  return layered(sourceFile(id, outputPathOf(record.path), frontOf(record)), page);
}

function lazily(make: () => Dict): Dict {
  let made: Dict | undefined;
  const map = (): Dict => {
    made ??= make();
    return made;
  };
  return { get: (key) => map().get(key), keys: () => map().keys() };
}

function listed(value: Value): string {
  return isList(value) ? value.map(listed).join(", ") : toText(value);
}

function truncate(text: string, call: Call): string {
  const length = optional(call, "integer", "length") ?? 300;
  const omission = optional(call, "string", "omission") ?? "...";
  const letters = graphemes(text, length + 1);
  const kept = length - graphemes(omission).length;
  const short = letters.length > length && kept > 0 ? letters.slice(0, kept).join("") + omission : text;
  return optional(call, "boolean", "escape") ? escapeHtml(short) : short;
}
