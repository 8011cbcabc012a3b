import type { Value } from "../templates/value.ts";
import { parseJson } from "./json.ts";
import type { Origin } from "./origin.ts";
import { parseToml } from "./toml.ts";
import { parseYaml } from "./yaml.ts";

const PARSERS = {
  toml: parseToml,
  json: parseJson,
  yaml: parseYaml,
  plain: (text) => text,
} satisfies Record<string, (text: string, origin: Origin) => Value>;

export type DataFormat = keyof typeof PARSERS | "csv";

/** Throws a positioned `SiteError`. */
export function parseData(format: DataFormat, text: string, origin: Origin): Value {
  return PARSERS[format as "toml"](text, origin);
}

export function formatNamed(name: string): DataFormat | undefined {
  const format = name.toLowerCase().replace(/^yml$/, "yaml");
  return Object.hasOwn(PARSERS, format) ? (format as DataFormat) : undefined;
}

/** The format that a file's extension names, or "plain". */
export function formatOf(path: string): DataFormat {
  return formatNamed(/\.(\w+)$/.exec(path)?.[1] ?? "") ?? "plain";
}
