import type { Entry, RangeOptions } from '../../impls/interface.ts';

export type PeerKey = string | number;
export type KeyEntry = Entry<PeerKey, unknown>;

/** An iterator that can be looped over. A generator would take longer than most libraries' steps. */
export abstract class PeerScan implements IterableIterator<KeyEntry> {
  abstract next(): IteratorResult<KeyEntry>;

  [Symbol.iterator](): this {
    return this;
  }
}

/** `next` must make its result in one place, or V8 cannot do away with it. */
export function stepTo(entry: KeyEntry | undefined): IteratorResult<KeyEntry> {
  return { done: entry === undefined, value: entry } as IteratorResult<KeyEntry>;
}

/** The library's own walk, for as long as the keys have a prefix, or are at most an upper bound. */
class Bounded extends PeerScan {
  readonly #walk: Iterator<KeyEntry>;
  readonly #bound: PeerKey;
  readonly #isPrefix: boolean;

  constructor(walk: Iterator<KeyEntry>, bound: PeerKey, kind: 'prefix' | 'lte') {
    super();
    this.#walk = walk;
    this.#bound = bound;
    this.#isPrefix = kind === 'prefix';
  }

  next(): IteratorResult<KeyEntry> {
    const { done, value } = this.#walk.next();
    const bound = this.#bound;
    const isIn =
      !done &&
      (this.#isPrefix ? (value[0] as string).startsWith(bound as string) : value[0] <= bound);
    return stepTo(isIn ? value : undefined);
  }
}

/** Range and prefix scans as a user of an ordered library writes them: seek, and walk to the bound. */
export abstract class SeekingMap {
  /** The library's own walk, from the nearest key at or past `from`, or else from that end. */
  protected abstract walk(from: PeerKey | undefined, reverse: boolean): IterableIterator<KeyEntry>;

  /** The entries from `gte` to `lte`, which is the scan that is timed. */
  protected between(gte: PeerKey, lte: PeerKey): Iterable<KeyEntry> {
    return new Bounded(this.walk(gte, false), lte, 'lte');
  }

  range(options: RangeOptions<PeerKey> = {}): Iterable<KeyEntry> {
    const { gt, gte, lt, lte, reverse, limit } = options;
    const isPlain = !reverse && (gt ?? lt ?? limit) === undefined;
    return isPlain && gte !== undefined && lte !== undefined
      ? this.between(gte, lte)
      : this.#anyRange(options);
  }

  withPrefix(prefix: string): Iterable<KeyEntry> {
    return new Bounded(this.walk(prefix, false), prefix, 'prefix');
  }

  *#anyRange(options: RangeOptions<PeerKey>): Generator<KeyEntry> {
    const { gt, gte, lt, lte, reverse = false } = options;
    const isLow = (key: PeerKey): boolean =>
      (gt !== undefined && key <= gt) || (gte !== undefined && key < gte);
    const isHigh = (key: PeerKey): boolean =>
      (lt !== undefined && key >= lt) || (lte !== undefined && key > lte);
    const [isEarly, isLate] = reverse ? [isHigh, isLow] : [isLow, isHigh];
    let left = options.limit ?? Infinity;
    if (left === 0) return;
    for (const entry of this.walk(reverse ? (lte ?? lt) : (gte ?? gt), reverse)) {
      if (isLate(entry[0])) return;
      if (isEarly(entry[0])) continue;
      yield entry;
      if (--left === 0) return;
    }
  }
}
