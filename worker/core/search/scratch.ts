type Numbers = Float32Array | Int32Array | Uint16Array | Uint8Array;

/**
 * Lends out the same array again and again, filled with zeros. Scoring needs megabytes of them on a large site, which
 * would pile up as garbage. It never waits, so no two queries hold one at a time.
 */
export function scratch<T extends Numbers>(Type: new (length: number) => T): (length: number) => T {
  let array = new Type(0);
  return (length) => {
    if (array.length === length) array.fill(0);
    else array = new Type(length);
    return array;
  };
}
