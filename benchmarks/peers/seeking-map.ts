import type { Entry, RangeOptions } from '../../impls/interface.ts';

export type Key = string | number;
export type KeyEntry = Entry<Key, unknown>;

/** Range and prefix scans as a user of an ordered library writes them: seek, and walk to the bound. */
export abstract class SeekingMap {
  /** The library's own walk, from the nearest key at or past `from`, or else from that end. */
  protected abstract walk(from: Key | undefined, reverse: boolean): Iterable<KeyEntry>;

  *range({
    gt,
    gte,
    lt,
    lte,
    reverse = false,
    limit = Infinity,
  }: RangeOptions<Key>): Generator<KeyEntry> {
    const isLow = (key: Key): boolean =>
      (gt !== undefined && key <= gt) || (gte !== undefined && key < gte);
    const isHigh = (key: Key): boolean =>
      (lt !== undefined && key >= lt) || (lte !== undefined && key > lte);
    const [isEarly, isLate] = reverse ? [isHigh, isLow] : [isLow, isHigh];
    let left = limit;
    if (left === 0) return;
    for (const entry of this.walk(reverse ? (lte ?? lt) : (gte ?? gt), reverse)) {
      if (isLate(entry[0])) return;
      if (isEarly(entry[0])) continue;
      yield entry;
      if (--left === 0) return;
    }
  }

  *withPrefix(prefix: string): Generator<KeyEntry> {
    for (const entry of this.walk(prefix, false)) {
      if (!(entry[0] as string).startsWith(prefix)) return;
      yield entry;
    }
  }
}
