import {
  CORE_SCHEMA,
  defineMappingTag,
  defineScalarTag,
  floatCoreTag,
  intCoreTag,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  type ScalarTagDefinition,
  type Schema,
  YAMLException,
} from "js-yaml";
import { LIMITS } from "../limits.ts";
import type { SiteError } from "../problem.ts";
import { float, type Value, WholeFloat } from "../templates/value.ts";
import { decimal } from "./numbers.ts";
import { errorAtOffset, errorOnLine, type Origin, type Reading, TOO_DEEP } from "./origin.ts";

const schemas: Partial<Record<Reading, Schema>> = {};

/** YAML 1.2. Dates stay text, and so does `007`. An empty document is null. */
export function parseYaml(text: string, origin: Origin): Value {
  const reading = origin.reading ?? "forgiving";
  schemas[reading] ??= schemaFor(reading);
  let documents: Value[];
  try {
    documents = loadAll(text, {
      schema: schemas[reading],
      json: reading === "literal",
      maxDepth: LIMITS.nesting + 2,
      maxTotalMergeKeys: LIMITS.yamlValues,
    }) as Value[];
  } catch (error) {
    throw error instanceof YAMLException ? explain(error, text, origin) : error;
  }
  const [value = null, second] = documents.filter((document) => document !== null);
  if (second !== undefined) {
    const problem = { cause: "This YAML holds more than one document", remedy: "Remove the `---`, or make it a list" };
    throw errorAtOffset(origin, text, text.indexOf("\n---", 3) + 1, problem);
  }
  if (text.includes("*")) checkExpansion(value, text, origin);
  return value;
}

function schemaFor(reading: Reading): Schema {
  const keyOf = (key: unknown): string => String(key instanceof WholeFloat ? (key.spelling ?? key.value) : key);
  const map = defineMappingTag<Map<string, unknown>>("tag:yaml.org,2002:map", {
    create: () => new Map(),
    addPair(pairs, key, value) {
      if (key instanceof Map || Array.isArray(key)) return "a list or a map stands where a key belongs";
      pairs.set(keyOf(key), value);
      return "";
    },
    has: (pairs, key) => pairs.has(keyOf(key)),
    keys: (pairs) => pairs.keys(),
    get: (pairs, key) => pairs.get(keyOf(key)),
    identify: () => false,
  });
  const timestamp = defineScalarTag("tag:yaml.org,2002:timestamp", { resolve: String, identify: () => false });
  const schema = CORE_SCHEMA.withTags(map, timestamp, numberTag(intCoreTag, reading), numberTag(floatCoreTag, reading));
  return reading === "literal" ? schema : schema.withTags(mergeTag);
}

/** Read forgivingly, whatever looks like a number prints as it was written: `1.10`, `+4930123`, `1234e56`. */
function numberTag(core: ScalarTagDefinition<number>, reading: Reading): ScalarTagDefinition<Value> {
  return defineScalarTag<Value>(core.tagName, {
    ...core,
    resolve(source, explicit, name) {
      const number = core.resolve(source, explicit, name);
      if (number === NOT_RESOLVED || (!explicit && /^[-+]?0\d+$/.test(source))) return NOT_RESOLVED;
      const whole = core === intCoreTag;
      const value = whole ? (/^[-+]?\d+$/.test(source) ? decimal(source) : number) : float(number);
      const printsAsWritten = String(value instanceof WholeFloat ? number : value) === source;
      if (reading === "literal" || explicit || printsAsWritten) return value;
      return /^-?(?:0|[1-9]\d*)\.\d+$/.test(source) ? new WholeFloat(number, source) : NOT_RESOLVED;
    },
  });
}

/** Aliases share their values, so a few lines can stand for billions, or for themselves. */
function checkExpansion(root: Value, text: string, origin: Origin): void {
  const alias = Math.max(0, text.search(/(?<=^|[\s[,])\*\S/));
  let values = 0;
  let characters = 0;
  const visit = (value: Value, depth: number): void => {
    if (depth > LIMITS.nesting) throw errorAtOffset(origin, text, alias, TOO_DEEP);
    if (typeof value === "string") characters += value.length;
    if (++values > Math.max(LIMITS.yamlValues, text.length) || characters > LIMITS.outputLength) {
      const cause = `Its aliases expand this YAML past ${LIMITS.yamlValues} values or ${LIMITS.outputLength} characters`;
      throw errorAtOffset(origin, text, alias, { cause, remedy: "Use fewer aliases inside aliases" });
    }
    if (value instanceof Map) for (const key of value.keys()) characters += key.length;
    if (value instanceof Map || Array.isArray(value)) for (const item of value.values()) visit(item, depth + 1);
  };
  visit(root, 0);
}

function explain(error: YAMLException, text: string, origin: Origin): SiteError {
  const place = { line: (error.mark?.line ?? 0) + 1, column: (error.mark?.column ?? 0) + 1 };
  if (error.reason.includes("maxDepth")) return errorOnLine(origin, { ...TOO_DEEP, ...place });
  const remedy = remedyFor(error.reason, text.split("\n", place.line).at(-1) ?? "");
  return errorOnLine(origin, { cause: `This is not valid YAML: ${error.reason}`, remedy, ...place });
}

function remedyFor(reason: string, line: string): string {
  if (reason.includes("duplicate")) return "Remove one of the two";
  if (line.includes("\u00a0")) return "The line holds a no-break space: type an ordinary one in its place";
  if (/^ *\t/.test(line)) return "Indent with spaces, not tabs";
  if (/^\s*[\w-]+\s*=/.test(line))
    return "YAML is written `key: value`; `key = value` is TOML, which goes between `+++` lines";
  return "Check the indentation, and put quotes around a value that holds `: ` or starts with punctuation";
}
