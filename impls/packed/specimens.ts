const specimens = new Map<string, unknown[]>();

/**
 * Keeps small maps and open iterators of one kind alive, from the first call for that kind. V8
 * forgets the shape of a class once its last instance is collected, and throws away all code compiled
 * for it. Without these, a program that drops one map before it builds the next compiles again.
 */
export function keepSpecimens(kind: string, make: (kind: string) => Iterator<unknown>[]): void {
  if (specimens.has(kind)) return;
  specimens.set(kind, []); // `make` builds maps of this kind
  const iterators = make(kind);
  for (const iterator of iterators) iterator.next();
  specimens.set(kind, iterators);
}
