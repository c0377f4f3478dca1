import type { Columns, Entries } from './base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from './base/constructor-arguments.ts';
import type { Cursor, Edge, Span } from './base/cursor.ts';
import { CursorMap } from './base/cursor-map.ts';
import { invariant } from './base/invariant.ts';
import { LinkedCursor } from './base/linked-cursor.ts';
import { sortColumns } from './base/sort.ts';
import { comparedKeys } from './base/stored-keys.ts';
import type { AnyValue, Entry } from './interface.ts';

/**
 * An entry's place in one express lane, and how many entries the step to the next place passes.
 * A lane's last width is not kept up, since nothing lies beyond it.
 *
 *   lane 1   head --------3--------> c
 *   lane 0   head --1--> a ----2---> c --1--> d
 *   ring     head <----> a <-> b <-> c <----> d <-> head
 */
interface Stop<K, V> {
  /** A copy of the link's, which saves a cache miss at each step of a search. */
  readonly key: K;
  readonly link: Link<K, V>;
  readonly below: Stop<K, V> | undefined;
  next: Stop<K, V> | undefined;
  width: number;
}

class Link<K, V> {
  readonly key: K;
  value: V;
  previous: Link<K, V> = this;
  next: Link<K, V> = this;

  constructor(key: K, value: V) {
    this.key = key;
    this.value = value;
  }
}

/** Where a search left one lane. The head is at position 0 and the first entry at 1. */
interface Exit<K, V> {
  stop: Stop<K, V>;
  position: number;
}

/** A skip list with span widths: O(log n) expected for point, neighbour and rank operations. */
export class SkipListMap<K = string, V = AnyValue> extends CursorMap<K, V, K> {
  declare private head: Link<K, V>;
  /** The head's stop in the highest lane. */
  declare private top: Stop<K, V> | undefined;
  declare private keyCount: number;
  /** Seeded, so that the same steps always build the same list and a counterexample replays. */
  declare private randomState: number;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(comparedKeys(keyType));
    this.hold({
      head: new Link(undefined, undefined),
      top: undefined,
      keyCount: 0,
      randomState: 0x2545f491,
    });
    this.loadEntries(entries);
  }

  get size(): number {
    return this.keyCount;
  }

  /** One search serves the whole range, and nothing is compared once the list starts to change. */
  protected override removeIn(span: Span<K>): number {
    const [start, count] = this.ranksOf(span);
    if (count === 0) return 0;
    const exits: Exit<K, V>[] = [];
    const previous = this.lastBelow(this.select(start)[0], exits);
    for (let i = 0; i < count; i++) this.unlink(previous.next, exits);
    return count;
  }

  protected read(key: K): V | undefined {
    const link = this.lastBelow(key).next;
    return this.holds(link, key) ? link.value : undefined;
  }

  protected contains(key: K): boolean {
    return this.holds(this.lastBelow(key).next, key);
  }

  protected write(key: K, value: V): void {
    const exits: Exit<K, V>[] = [];
    const previous = this.lastBelow(key, exits);
    if (this.holds(previous.next, key)) previous.next.value = value;
    else this.insert(new Link(key, value), previous, exits);
  }

  protected remove(key: K): boolean {
    const exits: Exit<K, V>[] = [];
    const link = this.lastBelow(key, exits).next;
    if (!this.holds(link, key)) return false;
    this.unlink(link, exits);
    return true;
  }

  protected reset(): void {
    this.head = new Link(undefined as K, undefined as V);
    this.top = undefined;
    this.keyCount = 0;
  }

  /** Appends in key order, so that each entry goes in where the one before left off. */
  protected override load(columns: Columns<K, V>): void {
    const { keys, values } = sortColumns(columns, this.stored);
    const exits: Exit<K, V>[] = [];
    for (let i = 0; i < keys.length; i++) {
      this.insert(new Link(keys[i], values[i]), this.head.previous, exits);
    }
  }

  protected seek(from: Edge<K> | undefined, reverse: boolean): Cursor<K, V> {
    const head = this.head;
    if (from === undefined)
      return new LinkedCursor(reverse ? head.previous : head.next, head, reverse);
    let after = this.lastBelow(from.key).next;
    if (from.inclusive === reverse && this.holds(after, from.key)) after = after.next;
    return new LinkedCursor(reverse ? after.previous : after, head, reverse);
  }

  protected countBelow(key: K): number {
    const exits: Exit<K, V>[] = [];
    return this.positionOf(this.lastBelow(key, exits), exits);
  }

  protected select(index: number): Entry<K, V> {
    let link = this.head;
    let ahead = index + 1;
    for (let stop = this.top; stop !== undefined; stop = stop.below) {
      for (; stop.next !== undefined && stop.width <= ahead; stop = stop.next) ahead -= stop.width;
      link = stop.link;
    }
    for (; ahead > 0; ahead--) link = link.next;
    return [link.key, link.value];
  }

  protected checkStructure(): void {
    for (let link = this.head.next; link !== this.head; link = link.next) {
      invariant(link.next.previous === link, 'the ring runs both ways');
    }
    for (let lane = this.top; lane !== undefined; lane = lane.below) {
      invariant(lane.next !== undefined, 'no lane is empty');
      for (let stop: Stop<K, V> = lane; stop.next !== undefined; stop = stop.next) {
        let { link } = stop;
        for (let i = 0; i < stop.width; i++) link = link.next;
        invariant(link === stop.next.link, 'a width is the distance to the next stop');
      }
    }
  }

  /** The last link below `key`, or the head. `exits` is filled from the highest lane down. */
  private lastBelow(key: K, exits?: Exit<K, V>[]): Link<K, V> {
    const { compare } = this.stored;
    let link = this.head;
    let position = 0;
    for (let stop = this.top; stop !== undefined; stop = stop.below) {
      for (; stop.next !== undefined && compare(stop.next.key, key) < 0; stop = stop.next) {
        position += stop.width;
      }
      exits?.push({ stop, position });
      link = stop.link;
    }
    while (link.next !== this.head && compare(link.next.key, key) < 0) link = link.next;
    return link;
  }

  private holds(link: Link<K, V>, key: K): boolean {
    return link !== this.head && this.stored.compare(link.key, key) === 0;
  }

  private positionOf(link: Link<K, V>, exits: Exit<K, V>[]): number {
    const lowest = exits.at(-1);
    let position = lowest?.position ?? 0;
    for (let at = lowest?.stop.link ?? this.head; at !== link; at = at.next) position++;
    return position;
  }

  /** Puts `link` after `previous`, and moves the exits on to the stops that it gets. */
  private insert(link: Link<K, V>, previous: Link<K, V>, exits: Exit<K, V>[]): void {
    const position = this.positionOf(previous, exits) + 1;
    link.previous = previous;
    link.next = previous.next;
    link.next.previous = previous.next = link;
    this.keyCount++;
    for (const { stop } of exits) stop.width++;

    let below: Stop<K, V> | undefined;
    for (let lane = 0, lanes = this.randomLaneCount(); lane < lanes; lane++) {
      if (lane === exits.length) exits.unshift({ stop: this.addLane(), position: 0 });
      const exit = exits[exits.length - 1 - lane];
      const { stop } = exit;
      const width = position - exit.position;
      below = { key: link.key, link, below, next: stop.next, width: stop.width - width };
      stop.next = below;
      stop.width = width;
      exit.stop = below;
      exit.position = position;
    }
  }

  private unlink(link: Link<K, V>, exits: Exit<K, V>[]): void {
    link.previous.next = link.next;
    link.next.previous = link.previous;
    for (const { stop } of exits) {
      stop.width--;
      if (stop.next?.link !== link) continue;
      stop.width += stop.next.width;
      stop.next = stop.next.next;
    }
    while (this.top !== undefined && this.top.next === undefined) this.top = this.top.below;
    this.keyCount--;
  }

  private addLane(): Stop<K, V> {
    const head = this.head;
    this.top = { key: head.key, link: head, below: this.top, next: undefined, width: 0 };
    return this.top;
  }

  /** Each lane takes a quarter of the entries in the one below: two leading zeros of a xorshift. */
  private randomLaneCount(): number {
    this.randomState ^= this.randomState << 13;
    this.randomState ^= this.randomState >>> 17;
    this.randomState ^= this.randomState << 5;
    return Math.clz32(this.randomState) >> 1;
  }
}
