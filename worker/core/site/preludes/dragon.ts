import { SiteError } from "../../problem.ts";
import { required } from "../../templates/arguments.ts";
import type { Call } from "../../templates/engine.ts";
import { onText } from "../../templates/helpers/define.ts";
import { print } from "../../templates/print.ts";
import { descend, dict, isDict, isList, member, type Value } from "../../templates/value.ts";
import { layered, unlisted } from "../cascade.ts";
import { COLLECTION_HELPERS } from "../helpers/collections.ts";
import { MARKDOWN_HELPERS } from "../helpers/markdown.ts";
import { globalData } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { snakeCase } from "../snake-case.ts";
import type { Prelude } from "./prelude.ts";

const URL_START = /^[a-z]+:\/\//;

export const DRAGON_PRELUDE: Prelude = {
  helpers: {
    is_url: onText((text) => URL_START.test(text)),
    canonical_url: onText((site, call) => {
      const path = required(call, "string", "path", 1);
      return URL_START.test(path) ? path : site + path;
    }),
    as_key: onText(snakeCase),
    get_with_key: {
      run(call) {
        const key = required(call, "string", "key", 1);
        const value = required(call, "map", "map", 0).get(snakeCase(key));
        if (value === undefined) throw new SiteError({ cause: `There is no key \`${key}\` in the map` });
        return value;
      },
    },
    markdownify: {
      run(call, pass) {
        const text = print(required(call, "value", "value", 0));
        return MARKDOWN_HELPERS.markdownify?.run({ ...call, positional: [text] }, pass) ?? null;
      },
    },
    in_collection: {
      run: (call, pass) =>
        call.positional.length === 3
          ? neighbour(call, pass)
          : (COLLECTION_HELPERS.in_collection?.run(call, pass) ?? null),
    },
  },

  variables(_pass, usual) {
    const page = usual.get("page");
    if (!isDict(page)) return usual;
    const source = unlisted((key) => (key === "path" ? page.get("input_path") : undefined));
    return layered(dict({ page: layered(source, page) }), usual);
  },
};

/** `in_collection(:posts, post, :next)`: the closest member on that side that is not `hidden`. */
function neighbour(call: Call, pass: Pass): Value {
  const members = globalData(pass).get(required(call, "string", "collection", 0));
  const direction = required(call, "string", "direction", 2);
  const all = isList(members) ? members : [];
  const index = all.findIndex((each) => member(each, "src") === member(call.positional[1], "src"));
  if (index === -1) return null;
  const beyond = direction === "prev" ? all.slice(index + 1) : all.slice(0, index).reverse();
  return beyond.find((each) => descend(each, ["headers", "hidden"]) !== true) ?? null;
}
