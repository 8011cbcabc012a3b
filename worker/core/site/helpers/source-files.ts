import { SiteError } from "../../problem.ts";
import type { Reference } from "../../resources/references.ts";
import { dataFilesResource, frontMatterResource, modifiedResource } from "../../resources/references.ts";
import type { Resource } from "../../resources/resource.ts";
import { mapAll } from "../../rounds.ts";
import { describe, optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { unpack } from "../../templates/packed.ts";
import { isList, type Value } from "../../templates/value.ts";
import { momentAt } from "../../text/dates.ts";
import { strftime } from "../../text/strftime.ts";
import type { Pass } from "../pass.ts";
import { withSnakeKeys } from "../snake-case.ts";
import { referenceFrom } from "../template-lookup.ts";

export const SOURCE_FILE_HELPERS: Helpers<Pass> = {
  get_header: {
    run: (call, pass) =>
      withSnakeKeys(unpack(about(pass, frontMatterResource, call, required(call, "string", "file", 0)))),
  },

  get_data: {
    run(call, pass) {
      let data = unpack(about(pass, dataFilesResource, call, required(call, "string", "path", 0)));
      const pops = optional(call, "integer", "pop", 1) ?? 0;
      for (let popped = 0; popped < pops; popped++) {
        if (!(data instanceof Map) || data.size !== 1) break;
        data = [...data.values()][0];
      }
      return withSnakeKeys(data);
    },
  },

  datefrom: {
    run(call, pass) {
      const given = required(call, "value", "file", 0);
      const files = isList(given) ? given : [given];
      if (files.length === 0) throw new SiteError({ cause: "`datefrom` got an empty list of files" });
      const latest = mapAll(files, (file) => about(pass, modifiedResource, call, file)).reduce((a, b) =>
        Math.max(a, b),
      );
      return strftime(momentAt(latest), optional(call, "string", "format", 1) ?? "%Y-%m-%dT%H:%M:%SZ");
    },
  },
};

function about<A>(pass: Pass, resource: Resource<Reference, A>, call: Call, name: Value): A {
  if (typeof name !== "string")
    throw new SiteError({ cause: `\`${call.name}\` needs a path, but got ${describe(name)}` });
  const resolution = pass.resolve(resource, referenceFrom(call.template, name));
  if (resolution !== undefined) return resolution;
  throw new SiteError({
    cause: `\`${call.name}\` asked for ${name}, which no page asked for when the site was built`,
    remedy: "Do not let the path depend on the time or on live data",
  });
}
