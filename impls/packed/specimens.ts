const specimens: unknown[] = [];

/**
 * Keeps a small map and an open iterator of each kind alive. V8 forgets the shape of a class once
 * its last instance is collected, and throws away all code compiled for it. Without these, a program
 * that drops one map before it builds the next pays for compiling again each time.
 */
export function keepSpecimen(map: unknown, ...iterators: Iterator<unknown>[]): void {
  for (const iterator of iterators) iterator.next();
  specimens.push(map, iterators);
}
