import type { Bounds, Entry, RangeOptions } from '../../impls/interface.ts';

export type Key = string | number;
export type Found = Entry<Key, unknown> | undefined;

/** A right and simple map, for the faulty ones to override. */
export class PlainMap {
  protected pairs: Entry<Key, unknown>[] = [];

  /** Negative when `a` sorts first. */
  protected compare(a: Key, b: Key): number {
    return a < b ? -1 : Number(a > b);
  }

  /** Where `key` is, or would go. */
  protected place(key: Key): number {
    let [start, count] = [0, this.pairs.length];
    while (count > 0) {
      const half = count >> 1;
      const isAfter = this.compare(this.pairs[start + half][0], key) < 0;
      [start, count] = isAfter ? [start + half + 1, count - half - 1] : [start, half];
    }
    return start;
  }

  protected holds(key: Key): boolean {
    const pair = this.pairs[this.place(key)];
    return pair !== undefined && this.compare(pair[0], key) === 0;
  }

  protected entryAt(index: number): Found {
    return this.pairs[index] && [...this.pairs[index]];
  }

  protected matching(isMatch: (key: Key) => boolean): Entry<Key, unknown>[] {
    return this.pairs.filter(([key]) => isMatch(key)).map((pair) => [...pair]);
  }

  get size(): number {
    return this.pairs.length;
  }
  has(key: Key): boolean {
    return this.holds(key);
  }
  get(key: Key): unknown {
    return this.holds(key) ? this.pairs[this.place(key)][1] : undefined;
  }
  set(key: Key, value: unknown): void {
    this.pairs.splice(this.place(key), Number(this.holds(key)), [key, value]);
  }
  delete(key: Key): boolean {
    return this.pairs.splice(this.place(key), Number(this.holds(key))).length > 0;
  }
  clear(): void {
    this.pairs = [];
  }
  entries(): Iterable<Entry<Key, unknown>> {
    return this.matching(() => true);
  }
  first(): Found {
    return this.entryAt(0);
  }
  floor(key: Key): Found {
    return this.entryAt(this.place(key) - Number(!this.holds(key)));
  }
  ceiling(key: Key): Found {
    return this.entryAt(this.place(key));
  }
  rank(key: Key): number {
    return this.place(key);
  }
  at(index: number): Found {
    return this.entryAt(index < 0 ? index + this.pairs.length : index);
  }

  clone(): this {
    const copy = new (this.constructor as new () => this)();
    copy.pairs = [...this.pairs];
    return copy;
  }

  range({ reverse, limit, ...bounds }: RangeOptions<Key>): Entry<Key, unknown>[] {
    const found = this.matching((key) => this.isInside(key, bounds));
    return (reverse ? found.reverse() : found).slice(0, limit);
  }

  protected isInside(key: Key, { gt, gte, lt, lte }: Bounds<Key>): boolean {
    const order = (bound: Key | undefined): number =>
      bound === undefined ? Number.NaN : this.compare(key, bound);
    return !(order(gt) <= 0 || order(gte) < 0 || order(lt) >= 0 || order(lte) > 0);
  }

  withPrefix(prefix: string): Entry<Key, unknown>[] {
    return this.matching((key) => String(key).startsWith(prefix));
  }

  longestPrefixOf(text: string): Found {
    return this.matching((key) => text.startsWith(String(key))).at(-1);
  }
}
