import { DATA_FORMATS, type DataFormat, formatNamed, formatOf, parseData } from "../../data/parse.ts";
import { publicPart } from "../../data/remote.ts";
import { type Problem, problemsOf, SiteError } from "../../problem.ts";
import type { Loaded } from "../../resources/files.ts";
import { remoteResource, textResource } from "../../resources/files.ts";
import { optional } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import type { Value } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";
import { remoteRequest, webAddress } from "./remote-request.ts";

/** The last text that was parsed in each format, by the resource that it is, or is a newer copy of. */
const parsed = new WeakMap<Loaded, Partial<Record<DataFormat, { text: string; value: Value }>>>();

export const DATA_HELPERS: Helpers<Pass> = {
  load_data: {
    run(call, pass) {
      const path = optional(call, "string", "path", 0);
      const url = optional(call, "string", "url");
      const literal = optional(call, "string", "literal");
      if ([path, url, literal].filter((source) => source !== undefined).length !== 1) {
        throw new SiteError({ cause: "`load_data` needs exactly one of `path`, `url` and `literal`" });
      }
      const format = formatArgument(call) ?? formatOf(path ?? "");
      if (literal !== undefined) return parseData(format, literal, { reading: pass.dialect.reading });
      const result = path === undefined ? loadUrl(call, pass, url ?? "", format) : loadFile(pass, path, format);
      if ("value" in result) return result.value;
      if (optional(call, "boolean", "required") === false) return null;
      throw new SiteError(result.absent);
    },
  },
};

type Result = { value: Value } | { absent: Problem };

/** A data file's value, parsed once for as long as its bundle is in memory. */
function loadFile(pass: Pass, path: string, format: DataFormat): Result {
  const resolution = pass.resolve(textResource, path) ?? unasked(path);
  return "absent" in resolution ? resolution : { value: parseOnce(pass, resolution, resolution.text, format) };
}

function loadUrl(call: Call, pass: Pass, url: string, format: DataFormat): Result {
  const address = webAddress(url);
  if (!address)
    return { absent: { cause: "The `url` of `load_data` must be an address that starts with http:// or https://" } };
  const request = remoteRequest(call, address, format);
  const name = publicPart(request.url);
  const resolution = pass.resolve(remoteResource, request) ?? unasked(name);
  const parse = (text: string): Value => {
    try {
      return parseOnce(pass, resolution, text, format);
    } catch (error) {
      throw new SiteError(problemsOf(error).map((problem) => ({ ...problem, cause: `${name}: ${problem.cause}` })));
    }
  };

  const ttl = optional(call, "number", "ttl");
  if (ttl !== undefined) {
    if (!(ttl >= 1)) throw new SiteError({ cause: "The `ttl` is a number of seconds, 1 or more" });
    const live = pass.context.liveData?.get(request, ttl, parse);
    pass.expireAt(live?.expires ?? pass.context.now + ttl * 1000);
    if (typeof live?.text === "string") return { value: parse(live.text) };
  }
  return "absent" in resolution ? resolution : { value: parse(resolution.text) };
}

function parseOnce(pass: Pass, resolution: Loaded, text: string, format: DataFormat): Value {
  const values = parsed.get(resolution) ?? {};
  let known = values[format];
  if (known?.text !== text) {
    const file = "file" in resolution ? resolution.file : undefined;
    known = { text, value: parseData(format, text, { file, reading: pass.dialect.reading }) };
    parsed.set(resolution, { ...values, [format]: known });
  }
  return known.value;
}

function formatArgument(call: Call): DataFormat | undefined {
  const name = optional(call, "string", "format");
  const format = name === undefined ? undefined : formatNamed(name);
  if (name === undefined || format) return format;
  throw new SiteError({
    cause: `\`load_data\` has no format "${name}"`,
    remedy: `Use one of ${DATA_FORMATS.join(", ")}`,
  });
}

function unasked(source: string): Loaded {
  const cause = `${source} is not in this release, as no page asked for it when the site was built`;
  return { absent: { cause, remedy: "Do not let the clock, chance or live data choose what is loaded" } };
}
