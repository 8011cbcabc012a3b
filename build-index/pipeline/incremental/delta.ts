/**
 * How one value differs from another. The snapshots of a build differ in a few entries of many large maps, so they are
 * kept in this form. The entries of a map may come back in another order.
 */
export type Delta =
  | { kind: "same" }
  | { kind: "other"; value: unknown }
  | { kind: "map"; set: [key: unknown, value: unknown][]; removed: unknown[] }
  | { kind: "object"; fields: Record<string, Delta> };

type Fields = Record<string, unknown>;

export function deltaOf(before: unknown, after: unknown): Delta {
  if (before === after) return { kind: "same" };
  if (before instanceof Map && after instanceof Map) return mapDelta(before, after);
  if (!isPlainObject(before) || !isPlainObject(after)) return { kind: "other", value: after };
  const fields = Object.entries(after).map(([name, value]) => [name, deltaOf(before[name], value)]);
  return { kind: "object", fields: Object.fromEntries(fields) };
}

/** `before` stays as it is. */
export function withDelta<T>(before: T, delta: Delta): T {
  switch (delta.kind) {
    case "same":
      return before;
    case "other":
      return delta.value as T;
    case "map": {
      const map = new Map(before as Map<unknown, unknown>);
      for (const key of delta.removed) map.delete(key);
      for (const [key, value] of delta.set) map.set(key, value);
      return map as T;
    }
    case "object": {
      const fields = Object.entries(delta.fields).map(([name, own]) => [
        name,
        withDelta((before as Fields)[name], own),
      ]);
      return Object.fromEntries(fields);
    }
  }
}

function mapDelta(before: ReadonlyMap<unknown, unknown>, after: ReadonlyMap<unknown, unknown>): Delta {
  const set: [unknown, unknown][] = [];
  let added = 0;
  after.forEach((value, key) => {
    if (value !== undefined && before.get(key) === value) return;
    set.push([key, value]);
    if (!before.has(key)) added++;
  });
  const keepsAll = before.size + added === after.size;
  const removed = keepsAll ? [] : [...before.keys()].filter((key) => !after.has(key));
  return set.length + removed.length === 0 ? { kind: "same" } : { kind: "map", set, removed };
}

function isPlainObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
