/** Node, Deno and Bun print an object through its method of this name. */
export const customInspect: unique symbol = Symbol.for('nodejs.util.inspect.custom');

export interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
}
export type Inspect = (value: unknown, options: InspectOptions) => string;

interface Printable {
  readonly size: number;
  readonly [Symbol.toStringTag]: string;
  range(options: { limit: number }): Iterable<[unknown, unknown]>;
}

const beingPrinted: Printable[] = [];

/** The text of a built-in `Map` with the same entries, under the map's own name. */
export function inspected(
  map: Printable,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  const name = map[Symbol.toStringTag];
  if (beingPrinted.includes(map)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;
  // Only what will be shown is copied, with one entry more to stand for the rest.
  const shown = Math.max(0, Math.floor(options.maxArrayLength ?? Infinity));
  beingPrinted.push(map);
  try {
    const text = inspect(new Map(map.range({ limit: shown + 1 })), { ...options, depth });
    const named = text.replace(/^Map\(\d+\)/, () => `${name}(${map.size})`);
    const hidden = map.size - shown;
    return hidden > 1 ? named.replace(/1 more item(?=\s*}$)/, `${hidden} more items`) : named;
  } finally {
    beingPrinted.pop();
  }
}
