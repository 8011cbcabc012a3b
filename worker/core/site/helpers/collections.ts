import { SiteError } from "../../problem.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Helpers } from "../../templates/engine.ts";
import { print } from "../../templates/print.ts";
import { descend, isDict, member } from "../../templates/value.ts";
import { globalData } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { keyFor, memberKey } from "../snake-case.ts";
import { collectionsView } from "../views/collections.ts";

export const COLLECTION_HELPERS: Helpers<Pass> = {
  /** Still's: the pages with a tag, newest first. */
  get_collections: {
    run(call, pass) {
      const collection = collectionsView(pass).get(optional(call, "string", "collection", 1) ?? "tags");
      return member(collection, print(required(call, "value", "tag", 0))) ?? [];
    },
  },

  /** Dragon's: this page, or another file, as a member of an imported collection. Null if it is none. */
  in_collection: {
    run(call, pass) {
      const name = required(call, "string", "collection", 0);
      const file = optional(call, "string", "file", 1) ?? pass.subject.id ?? "";
      const index = descend(globalData(pass), `${name}_index`.split(/[./]/).map(keyFor));
      if (!isDict(index)) {
        throw new SiteError({
          cause: `There is no imported collection \`${name}\``,
          remedy: "Give the `into` of a collection under `data` in the config",
        });
      }
      const found = index.get(memberKey(file));
      return found !== undefined && `/${member(found, "src")}`.endsWith(file.replace(/^\/?/, "/")) ? found : null;
    },
  },
};
