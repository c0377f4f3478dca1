// A search compares heads first, so a leaf's own work is to tell apart the keys whose heads *tie*,
// reading as few strings as it can. For that, each key has a *note* beside its head. A leaf has one
// of two kinds of note, and changes kind when its fences move, if the other kind suits it better:
//
//   tails, for short keys           departures, for keys that tie for long
//
//   key      head  note             key               head  note
//   team     team  -                src/lib/index.js  src/  -
//   teams    team  s                src/lib/index.ts  src/  (14, t)
//   teapot   teap  ot               src/test/a.ts     src/  (4, t)
//
// tail-notes.ts and departure-notes.ts each search one kind. This file picks between them, and keeps
// the notes right as entries come and go.
import { departureFrom } from '../packed/departure.ts';
import { headOf, tailOf } from '../packed/head.ts';
import { Placement } from '../packed/placement.ts';
import { endOfPrefixByDeparture, findByDeparture, tiesPastTail } from './departure-notes.ts';
import { indexOf, nodeOf, startOf } from './nodes.ts';
import { StringNodes } from './string-nodes.ts';
import { endOfPrefixByTail, locateByTail } from './tail-notes.ts';

/** Departures suit a leaf once this share of its keys would tie on their tails too. */
const longTieShare = 1 / 6;

export class StringLeaves<V> extends StringNodes<V> {
  /** The kind of each leaf. It starts with an item, which settles the array's element kind. */
  private readonly departs = [false];
  /** What the last search by departures found out for the insert that may follow. */
  readonly #placement = new Placement();

  departureAt(position: number): number {
    return this.noteAt(position);
  }

  // Searching.

  /** As `Tree.locate`, for a key whose head ties with those from `first` on. */
  locateInTie(first: number, key: string): number {
    const leaf = nodeOf(first);
    const skip = this.skips[leaf];
    if (!this.departs[leaf]) return locateByTail(this, first, key, skip);
    return this.#placement.locate(this, first, this.endOfTie(first), key, skip);
  }

  /** As `Tree.find`, which need not work out where a missing key would go. */
  findInTie(first: number, key: string): number {
    const found = this.departs[nodeOf(first)] ? findByDeparture(this, first, key) : undefined;
    return found ?? this.locateInTie(first, key);
  }

  /**
   * The position just past the keys from `start` on that have `prefix`. The key at `start` is at or
   * above the prefix, and agrees with it on the units that the leaf skips.
   */
  endOfPrefix(start: number, prefix: string): number {
    const leaf = nodeOf(start);
    const skip = this.skips[leaf];
    if (prefix.length <= skip) return this.endOf(leaf);
    const head = headOf(prefix, skip, -1);
    const end = this.firstFrom(leaf, head + 1);
    const endsInsideHead = head !== headOf(prefix, skip, 0);
    if (start === end || endsInsideHead) return end;
    if (this.departs[leaf]) return endOfPrefixByDeparture(this, start, end, prefix);
    return endOfPrefixByTail(this, start, end, prefix, tailOf(prefix, skip, head, -1));
  }

  // Adding and removing entries.

  /** Puts an entry at the position that a search has just given. */
  insertLocated(position: number, key: string, value: V, head: number): void {
    const leaf = nodeOf(position);
    const precedesTie = this.headAt(position) === head;
    super.insert(position, key, value);
    this.setHead(position, head);
    if (this.departs[leaf]) {
      const { departure, nextDeparture } = this.#placement;
      this.setNote(position, departure);
      if (precedesTie && nextDeparture !== undefined) this.setNote(position + 1, nextDeparture);
    } else {
      this.setNote(position, tailOf(key, this.skips[leaf], head, 0));
    }
  }

  /** Puts an entry, with no search, into a leaf that has tails, as a new one does. */
  override insert(position: number, key: string, value: V): void {
    this.insertLocated(position, key, value, headOf(key, this.skips[nodeOf(position)], 0));
  }

  override remove(position: number): void {
    if (this.departs[nodeOf(position)]) {
      // The next key now follows the one before: it departs at the shallower of the two depths.
      this.setNote(position + 1, Math.max(this.noteAt(position), this.noteAt(position + 1)));
    }
    super.remove(position);
  }

  // Rebalancing: entries move between leaves, and then each of the two is given its skip.

  override move(from: number, count: number, to: number): void {
    const departs = this.departs;
    const giver = nodeOf(from);
    const taker = nodeOf(to);
    if (this.sizes[taker] === 0) departs[taker] = departs[giver];
    super.move(from, count, to);
    // Siblings with one skip have a fence in common, and so the units skipped: their heads agree,
    // and only the key at the seam has a new neighbour.
    const seam = indexOf(to) === 0 ? to + count : to;
    if (departs[taker] !== departs[giver]) this.unsettle(taker);
    else if (this.skips[taker] === this.skips[giver]) this.#renewNotes(taker, seam, seam + 1);
  }

  /** Also settles which kind of note suits the leaf now. */
  override setSkip(leaf: number, skip: number): void {
    // Keys that tie from a later unit on tied before, so only a lesser skip needs new departures.
    const hasNewTies = skip < this.skips[leaf];
    super.setSkip(leaf, skip);
    if (hasNewTies && this.departs[leaf]) this.#renewNotes(leaf);
    const departs = this.#longTies(leaf) > longTieShare * this.sizes[leaf];
    if (departs === this.departs[leaf]) return;
    this.departs[leaf] = departs;
    this.#renewNotes(leaf);
  }

  override copy(source: this, sourceLeaf: number, leaf: number): void {
    super.copy(source, sourceLeaf, leaf);
    this.departs[leaf] = source.departs[sourceLeaf];
  }

  protected override prepare(leaf: number): void {
    super.prepare(leaf);
    this.departs[leaf] = false;
  }

  // Working notes out from the strings.

  /** The note that belongs at `position`. With departures, the first key of a tie needs none. */
  noteFor(position: number): number | undefined {
    const leaf = nodeOf(position);
    const skip = this.skips[leaf];
    const head = this.headAt(position);
    if (!this.departs[leaf]) return tailOf(this.keyAt(position), skip, head, 0);
    if (indexOf(position) === 0 || this.headAt(position - 1) !== head) return undefined;
    return departureFrom(this.keyAt(position - 1), this.keyAt(position), skip);
  }

  /** A tail follows its head, where a departure does not depend on the skip. */
  protected override renew(position: number): void {
    super.renew(position);
    if (!this.departs[nodeOf(position)]) this.setNote(position, this.noteFor(position) ?? 0);
  }

  #renewNotes(leaf: number, from = startOf(leaf), to = this.endOf(leaf)): void {
    const end = Math.min(to, this.endOf(leaf));
    for (let at = from; at < end; at++) this.setNote(at, this.noteFor(at) ?? 0);
  }

  /** About how many keys tie with the one before on both the head and the tail. */
  #longTies(leaf: number): number {
    let count = 0;
    for (let at = startOf(leaf) + 1, end = this.endOf(leaf); at < end; at++) {
      if (this.headAt(at) !== this.headAt(at - 1)) continue;
      const isLong = this.departs[leaf]
        ? tiesPastTail(this, at)
        : this.noteAt(at) === this.noteAt(at - 1);
      if (isLong) count++;
    }
    return count;
  }
}
