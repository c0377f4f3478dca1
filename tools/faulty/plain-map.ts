import { partitionPoint } from '../../impls/base/partition-point.ts';
import type { Bounds, Entry, RangeOptions } from '../../impls/interface.ts';

export type PlainKey = string | number;
export type Row = Entry<PlainKey, unknown>;
export type Found = Row | undefined;

/** A right and simple map, for the faulty ones to override. */
export class PlainMap {
  protected pairs: Row[] = [];

  /** Negative when `a` sorts first. */
  protected compare(a: PlainKey, b: PlainKey): number {
    return a < b ? -1 : Number(a > b);
  }

  /** Where `key` is, or would go. */
  protected place(key: PlainKey): number {
    return partitionPoint(this.pairs, ([other]) => this.compare(other, key) < 0);
  }

  protected holds(key: PlainKey): boolean {
    const pair = this.pairs[this.place(key)];
    return pair !== undefined && this.compare(pair[0], key) === 0;
  }

  protected entryAt(index: number): Found {
    return this.pairs[index] && [...this.pairs[index]];
  }

  protected matching(isMatch: (key: PlainKey) => boolean): Row[] {
    return this.pairs.filter(([key]) => isMatch(key)).map((pair) => [...pair]);
  }

  get size(): number {
    return this.pairs.length;
  }
  has(key: PlainKey): boolean {
    return this.holds(key);
  }
  get(key: PlainKey): unknown {
    return this.holds(key) ? this.pairs[this.place(key)][1] : undefined;
  }
  set(key: PlainKey, value: unknown): void {
    this.pairs.splice(this.place(key), Number(this.holds(key)), [key, value]);
  }
  delete(key: PlainKey): boolean {
    return this.pairs.splice(this.place(key), Number(this.holds(key))).length > 0;
  }
  clear(): void {
    this.pairs = [];
  }
  entries(): Iterable<Row> {
    return this.matching(() => true);
  }
  first(): Found {
    return this.entryAt(0);
  }
  floor(key: PlainKey): Found {
    return this.entryAt(this.place(key) - Number(!this.holds(key)));
  }
  ceiling(key: PlainKey): Found {
    return this.entryAt(this.place(key));
  }
  rank(key: PlainKey): number {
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

  range({ reverse, limit, ...bounds }: RangeOptions<PlainKey>): Row[] {
    const found = this.matching((key) => this.isInside(key, bounds));
    return (reverse ? found.reverse() : found).slice(0, limit);
  }

  protected isInside(key: PlainKey, { gt, gte, lt, lte }: Bounds<PlainKey>): boolean {
    const order = (bound: PlainKey | undefined): number =>
      bound === undefined ? Number.NaN : this.compare(key, bound);
    return !(order(gt) <= 0 || order(gte) < 0 || order(lt) >= 0 || order(lte) > 0);
  }

  withPrefix(prefix: string): Row[] {
    return this.matching((key) => String(key).startsWith(prefix));
  }

  longestPrefixOf(text: string): Found {
    return this.matching((key) => text.startsWith(String(key))).at(-1);
  }
}
