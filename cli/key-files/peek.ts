export interface Peeked<T> {
  /** The first chunks: at least the length asked for, unless the stream ended first. */
  head: T[];
  /** The whole stream, head included. */
  all: AsyncIterable<T>;
}

/** Looks at the start of a stream without using it up, since a pipe cannot be read twice. */
export async function peek<T extends { length: number }>(
  stream: AsyncIterable<T>,
  length: number,
): Promise<Peeked<T>> {
  const rest = stream[Symbol.asyncIterator]();
  const head: T[] = [];
  for (let held = 0; held < length; ) {
    const next = await rest.next();
    if (next.done) break;
    head.push(next.value);
    held += next.value.length;
  }
  async function* all(): AsyncGenerator<T> {
    yield* head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { head, all: all() };
}
