import { sharedLength } from '../keys/shared-length.ts';
import { closestMatch, departureFrom, depthOf, maxDepth } from '../packed/departure.ts';
import { Pages, withRoom } from '../packed/pages.ts';
import { Placement } from '../packed/placement.ts';

/** A short sorted run of entries in the pool: its first position and its size, in one integer. */
export type Bucket = number;

const sizeBits = 5;
export const emptyBucket: Bucket = 0;
export const bucketOf = (start: number, size: number): Bucket => (start << sizeBits) | size;
export const startOf = (bucket: Bucket): number => bucket >> sizeBits;
export const sizeOf = (bucket: Bucket): number => bucket & ((1 << sizeBits) - 1);
export const endOf = (bucket: Bucket): number => startOf(bucket) + sizeOf(bucket);

const blockSizes = [0, 1, 2, 4, 8, 16, 24, 32];
/** For each size of bucket, the size of the block that holds it. */
const roomFor = /* @__PURE__ */ Array.from(
  { length: 32 },
  (_, size) => blockSizes.find((room) => room >= size) ?? 0,
);
const noDepartures = new Int32Array(0);

/**
 * The pool of a trie's leaves. A bucket holds whole keys, each but the first with its departure from
 * the one before, in a block little larger than it needs. A change may move a bucket, so each
 * returns the bucket that takes its place.
 */
export class Buckets<V> {
  /** How many positions lie in blocks that are in use. */
  used = 0;
  /** How many positions have ever been handed out. */
  extent = 0;
  private departures = noDepartures;
  private readonly cells = new Pages();
  private readonly placement = new Placement();
  /** The starts of released blocks, by their size. */
  private readonly released: (number[] | undefined)[] = [];

  keyAt(position: number): string {
    return this.cells.get(position << 1) as string;
  }

  valueAt(position: number): V {
    return this.cells.get((position << 1) + 1) as V;
  }

  departureAt(position: number): number {
    return this.departures[position];
  }

  setValue(position: number, value: V): void {
    this.cells.set((position << 1) + 1, value);
  }

  /** The position of `key`, or a negative number. */
  find(bucket: Bucket, key: string): number {
    if (bucket === emptyBucket) return -1;
    if (key.length > maxDepth) return this.locate(bucket, key, 0);
    const match = closestMatch(this, startOf(bucket), endOf(bucket), key);
    return this.keyAt(match) === key ? match : -1;
  }

  /**
   * The position of `key`, or the complement (`~`) of the position where it would go. It shares
   * `known` units with every key in the bucket.
   */
  locate(bucket: Bucket, key: string, known: number): number {
    if (bucket === emptyBucket) return this.placement.put(0, 0, undefined);
    return this.placement.locate(this, startOf(bucket), endOf(bucket), key, known);
  }

  /** The part of a bucket whose keys start with `prefix`, as a bucket to read from. */
  narrow(bucket: Bucket, prefix: string, known: number): Bucket {
    const found = this.locate(bucket, prefix, known);
    const start = found < 0 ? ~found : found;
    const { length } = prefix;
    let end = start;
    for (; end < endOf(bucket); end++) {
      const followsMatch = end > start && length <= maxDepth;
      const shared = followsMatch
        ? depthOf(this.departures[end])
        : sharedLength(prefix, this.keyAt(end), known);
      if (shared < length) break;
    }
    return end === start ? emptyBucket : bucketOf(start, end - start);
  }

  /** Puts an entry at the position for which `locate` has just been asked. */
  insertLocated(bucket: Bucket, position: number, key: string, value: V): Bucket {
    const size = sizeOf(bucket);
    const index = position - startOf(bucket);
    const home = size < roomFor[size] ? bucket : this.rehouse(bucket, size + 1);
    const at = startOf(home) + index;
    for (let from = startOf(home) + size - 1; from >= at; from--)
      this.copyEntry(this, from, from + 1);
    const { departure, nextDeparture } = this.placement;
    if (nextDeparture !== undefined) this.departures[at + 1] = nextDeparture;
    this.departures[at] = departure;
    this.fill(at, key, value);
    return bucketOf(startOf(home), size + 1);
  }

  /** Removes `count` entries from `position` on. */
  cut(bucket: Bucket, position: number, count: number): Bucket {
    const end = endOf(bucket);
    const { departures } = this;
    // The next key now follows an earlier one: it departs at the shallowest depth among those cut.
    for (let at = position; at < position + count && at + 1 < end; at++) {
      if (departures[at] > departures[at + 1]) departures[at + 1] = departures[at];
    }
    for (let from = position + count; from < end; from++) this.copyEntry(this, from, from - count);
    for (let at = end - count; at < end; at++) this.fill(at, undefined, undefined);
    const size = sizeOf(bucket) - count;
    const rest = bucketOf(startOf(bucket), size);
    if (roomFor[size] === roomFor[sizeOf(bucket)]) return rest;
    const moved = this.copy(this, rest);
    this.release(bucket);
    return moved;
  }

  /** A new bucket with the entries of one, or of a part of one, in the pool `source`. */
  copy(source: Buckets<V>, part: Bucket): Bucket {
    const size = sizeOf(part);
    if (size === 0) return emptyBucket;
    const start = this.allocate(size);
    this.copyRun(source, part, start);
    return bucketOf(start, size);
  }

  /** One bucket in place of several, which are in key order and hold `size` entries in all. */
  join(parts: readonly Bucket[], size: number): Bucket {
    if (size === 0) return emptyBucket;
    const start = this.allocate(size);
    let at = start;
    for (const part of parts) {
      this.copyRun(this, part, at);
      if (at > start) this.departures[at] = departureFrom(this.keyAt(at - 1), this.keyAt(at));
      at += sizeOf(part);
      this.release(part);
    }
    return bucketOf(start, size);
  }

  release(bucket: Bucket): void {
    const room = roomFor[sizeOf(bucket)];
    if (room === 0) return;
    for (let at = startOf(bucket); at < endOf(bucket); at++) this.fill(at, undefined, undefined);
    this.released[room] ??= [];
    this.released[room].push(startOf(bucket));
    this.used -= room;
  }

  /** Makes room for this many positions. */
  reserve(positions: number): void {
    if (positions > 2 ** (31 - sizeBits))
      throw new RangeError('the trie is full: it has 2^26 positions');
    this.departures = withRoom(this.departures, positions);
    this.cells.reserve(positions * 2);
  }

  /** Moves a bucket to a block with room for `size` entries. */
  private rehouse(bucket: Bucket, size: number): Bucket {
    const start = this.allocate(size);
    this.copyRun(this, bucket, start);
    this.release(bucket);
    return bucketOf(start, sizeOf(bucket));
  }

  private allocate(size: number): number {
    const room = roomFor[size];
    let start = this.released[room]?.pop();
    if (start === undefined) {
      start = this.extent;
      this.reserve(start + room);
      this.extent += room;
    }
    this.used += room;
    return start;
  }

  private copyRun(source: Buckets<V>, part: Bucket, to: number): void {
    for (let i = 0; i < sizeOf(part); i++) this.copyEntry(source, startOf(part) + i, to + i);
  }

  private copyEntry(source: Buckets<V>, from: number, to: number): void {
    this.departures[to] = source.departures[from];
    this.fill(to, source.keyAt(from), source.valueAt(from));
  }

  private fill(position: number, key: string | undefined, value: V | undefined): void {
    this.cells.set(position << 1, key);
    this.cells.set((position << 1) + 1, value);
  }
}

/** How many positions a bucket takes up in its pool. */
export function roomOf(bucket: Bucket): number {
  return roomFor[sizeOf(bucket)];
}
