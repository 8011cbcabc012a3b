import { SiteError } from "../../problem.ts";
import { defineFact, type Fact } from "../../resources/resource.ts";
import { mapAll } from "../../rounds.ts";
import { describe, optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { type Packed, unpack } from "../../templates/packed.ts";
import { isList, type Value } from "../../templates/value.ts";
import { momentAt } from "../../text/dates.ts";
import { strftime } from "../../text/strftime.ts";
import type { Pass } from "../pass.ts";
import { withSnakeKeys } from "../snake-case.ts";
import { type Reference, referenceFrom } from "../template-lookup.ts";

/** A file's front matter, as it is written. */
export const headerFact = defineFact<Reference, Packed>("header");

/** The data of a file under its name, or that of a folder. */
export const dataFact = defineFact<Reference, Packed>("data-files");

/** When a file last changed, in milliseconds since 1970. */
export const modifiedFact = defineFact<Reference, number>("modified");

/** Declared to have the build warn of a path that leads nowhere. */
export const missingPathFact = defineFact<{ path: string; file: string }, null>("missing-path");

export const SOURCE_FILE_HELPERS: Helpers<Pass> = {
  get_header: {
    run: (call, pass) => withSnakeKeys(unpack(about(pass, headerFact, call, required(call, "string", "file", 0)))),
  },

  get_data: {
    run(call, pass) {
      let data = unpack(about(pass, dataFact, call, required(call, "string", "path", 0)));
      for (
        let pops = optional(call, "integer", "pop", 1) ?? 0;
        pops > 0 && data instanceof Map && data.size === 1;
        pops--
      ) {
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
      const latest = mapAll(files, (file) => about(pass, modifiedFact, call, file)).reduce((a, b) => Math.max(a, b));
      return strftime(momentAt(latest), optional(call, "string", "format", 1) ?? "%Y-%m-%dT%H:%M:%SZ");
    },
  },
};

function about<A>(pass: Pass, fact: Fact<Reference, A>, call: Call, name: Value): A {
  if (typeof name !== "string")
    throw new SiteError({ cause: `\`${call.name}\` needs a path, but got ${describe(name)}` });
  const answer = pass.ask(fact, referenceFrom(call.template, name));
  if (answer !== undefined) return answer;
  throw new SiteError({
    cause: `\`${call.name}\` asked for ${name}, which no page asked for when the site was built`,
    remedy: "Do not let the path depend on the time or on live data",
  });
}
