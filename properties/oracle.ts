export type Pair<K> = readonly [key: K, value: unknown];

export interface Query<K> {
  gt?: K;
  gte?: K;
  lt?: K;
  lte?: K;
  reverse?: boolean;
  limit?: number;
}

/** The right answers: one sorted array, and no code from `impls/`. */
export class Oracle<K = unknown> {
  readonly compare: (a: K, b: K) => number;
  pairs: Pair<K>[];

  constructor(compare: (a: K, b: K) => number, pairs: Pair<K>[] = []) {
    this.compare = compare;
    this.pairs = pairs;
  }

  /** How many keys are below `key`, or with `orEqual` at or below it. All else follows from this. */
  rank(key: K, orEqual = false): number {
    let [low, high] = [0, this.pairs.length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const order = this.compare(this.pairs[middle][0], key);
      if (order < 0 || (orEqual && order === 0)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  find(key: K, index = this.rank(key)): Pair<K> | undefined {
    const pair = this.pairs[index];
    return pair && this.compare(pair[0], key) === 0 ? pair : undefined;
  }

  size = (): number => this.pairs.length;
  has = (key: K): boolean => this.find(key) !== undefined;
  get = (key: K): unknown => this.find(key)?.[1];
  at = (index: number): Pair<K> | undefined => this.pairs.at(index);
  first = (): Pair<K> | undefined => this.at(0);
  last = (): Pair<K> | undefined => this.at(-1);
  lower = (key: K): Pair<K> | undefined => this.pairs[this.rank(key) - 1];
  floor = (key: K): Pair<K> | undefined => this.pairs[this.rank(key, true) - 1];
  ceiling = (key: K): Pair<K> | undefined => this.pairs[this.rank(key)];
  higher = (key: K): Pair<K> | undefined => this.pairs[this.rank(key, true)];
  count = (query: Query<K>): number => this.range(query).length;
  from = (pairs: readonly Pair<K>[]): void => this.setMany(pairs);
  clone = (): Oracle<K> => new Oracle(this.compare, [...this.pairs]);

  set(key: K, value: unknown): void {
    // Adding zero turns -0 into 0.
    const stored = (typeof key === 'number' ? key + 0 : key) as K;
    const index = this.rank(key);
    this.pairs.splice(index, this.find(key, index) ? 1 : 0, [stored, value]);
  }

  delete(key: K): boolean {
    const index = this.rank(key);
    return this.pairs.splice(index, this.find(key, index) ? 1 : 0).length > 0;
  }

  setMany(pairs: readonly Pair<K>[]): void {
    for (const [key, value] of pairs) this.set(key, value);
  }

  deleteMany(keys: readonly K[]): number {
    return keys.filter((key) => this.delete(key)).length;
  }

  clear(): void {
    this.pairs = [];
  }

  range({ gt, gte, lt, lte, reverse, limit }: Query<K> = {}): Pair<K>[] {
    let [start, end] = [0, this.pairs.length];
    if (gte !== undefined) start = this.rank(gte);
    if (gt !== undefined) start = Math.max(start, this.rank(gt, true));
    if (lte !== undefined) end = this.rank(lte, true);
    if (lt !== undefined) end = Math.min(end, this.rank(lt));
    return scan(this.pairs.slice(start, end), { reverse, limit });
  }

  deleteRange = (query: Query<K>): number => this.deleteMany(this.range(query).map(keyOf));

  withPrefix(prefix: K, options: Query<K> = {}): Pair<K>[] {
    const matches = this.pairs.filter(([key]) => startsWith(key, prefix));
    return scan(matches, options);
  }

  hasPrefix = (prefix: K): boolean => this.countPrefix(prefix) > 0;
  countPrefix = (prefix: K): number => this.withPrefix(prefix).length;
  deletePrefix = (prefix: K): number => this.deleteMany(this.withPrefix(prefix).map(keyOf));
  longestPrefixOf = (text: K): Pair<K> | undefined => this.prefixesOf(text).at(-1);

  prefixesOf(text: K): Pair<K>[] {
    return this.pairs.filter(([key]) => startsWith(text, key));
  }

  nearest(x: K, tolerance = Infinity): Pair<K> | undefined {
    const [below, above] = [this.floor(x), this.ceiling(x)];
    const best = !below || (above && distance(above[0], x) < distance(below[0], x)) ? above : below;
    return best && distance(best[0], x) <= tolerance ? best : undefined;
  }

  within(x: K, tolerance: number): Pair<K>[] {
    return this.pairs.filter(([key]) => distance(key, x) <= tolerance);
  }
}

const keyOf = <K>([key]: Pair<K>): K => key;

function startsWith(key: unknown, prefix: unknown): boolean {
  if (typeof key === 'string') return key.startsWith(prefix as string);
  return (prefix as Uint8Array).every((byte, i) => (key as Uint8Array)[i] === byte);
}

function scan<K>(pairs: Pair<K>[], { reverse, limit }: Query<K>): Pair<K>[] {
  return (reverse ? pairs.reverse() : pairs).slice(0, limit);
}

export function distance(key: unknown, x: unknown): number {
  return key === x ? 0 : Math.abs(Number(key) - Number(x));
}
