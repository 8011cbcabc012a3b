/** The platform keeps six calls open at a time and queues the rest, so more would only hold memory. */
const AT_ONCE = 6;

/** `Promise.all` of `work` on each item, a few at a time. */
export async function mapLimit<T, U>(
  items: readonly T[],
  work: (item: T) => Promise<U>,
  atOnce = AT_ONCE,
): Promise<U[]> {
  const results: U[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
  return results;
}
