export type Counts = Record<string, number>;

/** A name that one side lacks counts as zero there. */
export function combineCounts(
  a: Counts,
  b: Counts,
  combine: (x: number, y: number) => number,
): Counts {
  const names = Object.keys({ ...a, ...b });
  return Object.fromEntries(names.map((name) => [name, combine(a[name] ?? 0, b[name] ?? 0)]));
}
