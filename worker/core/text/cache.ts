const CAPACITY = 256;

/** Remembers what `make` gave for the latest keys. Templates choose the keys, so there must be a bound. */
export function cached<T extends object | string>(make: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = make(key);
      if (results.size === CAPACITY) results.delete(results.keys().next().value as string);
      results.set(key, result);
    }
    return result;
  };
}
