import { startsWith } from '../keys/shared-length.ts';
import { closestMatch, departureFrom, depthOf, maxDepth } from '../packed/departure.ts';
import { headOf, isWhole, tailOf, unitsIn } from '../packed/head.ts';
import { Placement } from '../packed/placement.ts';
import { indexOf, nodeOf, none, startOf } from './nodes.ts';
import { StringNodes } from './string-nodes.ts';

/**
 * Leaves for string keys. Notes tell apart the keys whose heads tie, and each leaf has one of two
 * kinds of note:
 *
 * - *Tails* suit short keys. Where the head and the tail hold a whole key, no string is read at all.
 * - *Departures* suit keys that tie for long, such as the paths in two folders. One string is read,
 *   however many tie. Each key that ties with the one before it has its departure from that key.
 */
export class StringLeaves<V> extends StringNodes<V> {
  /** Starts with an item, which settles the array's element kind. */
  readonly hasDepartures = [false];
  private readonly placement = new Placement();

  departureAt(position: number): number {
    return this.noteAt(position);
  }

  tiesWithPrevious(position: number): boolean {
    return indexOf(position) > 0 && this.headAt(position) === this.headAt(position - 1);
  }

  /** As `Tree.locate`, for a key whose head ties with those from `first` on. */
  locateInTie(first: number, key: string): number {
    const leaf = nodeOf(first);
    const skip = this.skips[leaf];
    if (!this.hasDepartures[leaf]) return this.locateByTail(first, key, skip);
    return this.placement.locate(this, first, this.endOfTie(first), key, skip);
  }

  /** As `Tree.find`. Saves working out where a missing key would go. */
  findInTie(first: number, key: string): number {
    if (!this.hasDepartures[nodeOf(first)] || key.length > maxDepth) {
      return this.locateInTie(first, key);
    }
    const match = closestMatch(this, first, this.endOfTie(first), key);
    return this.keyAt(match) === key ? match : none;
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
    let end = this.firstFrom(leaf, head + 1);
    // A prefix that ends inside the head, or the tail, is settled with no string read.
    if (start === end || head !== headOf(prefix, skip, 0)) return end;
    if (!this.hasDepartures[leaf]) {
      const tail = tailOf(prefix, skip, head, -1);
      while (end > start && this.noteAt(end - 1) >> 8 > tail >> 8) end--;
      if (isWhole(tail)) return end;
    }
    if (start === end || !startsWith(this.keyAt(start), prefix)) return start;
    let past = start + 1;
    if (this.hasDepartures[leaf] && prefix.length <= maxDepth) {
      while (past < end && depthOf(this.departureAt(past)) >= prefix.length) past++;
    } else {
      while (past < end && startsWith(this.keyAt(past), prefix)) past++;
    }
    return past;
  }

  /** Puts an entry at the position that a search has just given. */
  insertLocated(position: number, key: string, value: V, head: number): void {
    const leaf = nodeOf(position);
    const precedesTie = this.headAt(position) === head;
    super.insert(position, key, value);
    this.setHead(position, head);
    if (this.hasDepartures[leaf]) {
      const { departure, nextDeparture } = this.placement;
      this.setNote(position, departure);
      if (precedesTie && nextDeparture !== undefined) this.setNote(position + 1, nextDeparture);
    } else {
      this.setNote(position, tailOf(key, this.skips[leaf], head, 0));
    }
  }

  /** For a leaf with tails, as a new one is. */
  override insert(position: number, key: string, value: V): void {
    this.insertLocated(position, key, value, headOf(key, this.skips[nodeOf(position)], 0));
  }

  /** Also settles which kind of note suits the leaf now. */
  override setSkip(leaf: number, skip: number): void {
    const before = this.skips[leaf];
    super.setSkip(leaf, skip);
    // Keys that tie from a later unit on tied before, so only a lesser skip makes new ties.
    if (skip < before && this.hasDepartures[leaf]) this.renewNotes(leaf);
    const needsDepartures = 6 * this.longTies(leaf) > this.sizes[leaf];
    if (needsDepartures === this.hasDepartures[leaf]) return;
    this.hasDepartures[leaf] = needsDepartures;
    this.renewNotes(leaf);
  }

  override remove(position: number): void {
    if (this.hasDepartures[nodeOf(position)]) {
      // The next key now follows the one before: it departs at the shallower of the two depths.
      this.setNote(position + 1, Math.max(this.noteAt(position), this.noteAt(position + 1)));
    }
    super.remove(position);
  }

  override move(from: number, count: number, to: number): void {
    const { hasDepartures, skips } = this;
    const [giver, taker] = [nodeOf(from), nodeOf(to)];
    if (this.sizes[taker] === 0) hasDepartures[taker] = hasDepartures[giver];
    super.move(from, count, to);
    // Siblings with one skip have a fence in common, and so the units skipped: their heads agree.
    if (hasDepartures[taker] !== hasDepartures[giver]) this.unsettle(taker);
    else if (skips[taker] === skips[giver]) this.renewNote(indexOf(to) === 0 ? to + count : to);
  }

  override copy(source: this, sourceLeaf: number, leaf: number): void {
    super.copy(source, sourceLeaf, leaf);
    this.hasDepartures[leaf] = source.hasDepartures[sourceLeaf];
  }

  protected override prepare(leaf: number): void {
    super.prepare(leaf);
    this.hasDepartures[leaf] = false;
  }

  protected override renew(position: number): void {
    super.renew(position);
    if (!this.hasDepartures[nodeOf(position)]) this.renewNote(position);
  }

  private locateByTail(first: number, key: string, skip: number): number {
    const head = this.headAt(first);
    const tail = tailOf(key, skip, head, 0);
    let start = first;
    while (this.headAt(start) === head && this.noteAt(start) < tail) start++;
    if (!this.ties(start, head, tail)) return ~start;
    if (isWhole(tail)) return start;
    let end = start + 1;
    while (this.ties(end, head, tail)) end++;
    const floor = this.pastKey(start + 1, end, key) - 1;
    const other = this.keyAt(floor);
    if (other === key) return floor;
    return floor > start || other < key ? ~(floor + 1) : ~start;
  }

  private ties(position: number, head: number, tail: number): boolean {
    return this.headAt(position) === head && this.noteAt(position) === tail;
  }

  /** About how many keys tie with the one before on both the head and the tail. */
  private longTies(leaf: number): number {
    let count = 0;
    for (let at = startOf(leaf) + 1, end = this.endOf(leaf); at < end; at++) {
      if (!this.tiesWithPrevious(at)) continue;
      const isLong = this.hasDepartures[leaf]
        ? depthOf(this.noteAt(at)) >= this.skips[leaf] + 2 * unitsIn(this.headAt(at)) - 1
        : this.noteAt(at) === this.noteAt(at - 1);
      if (isLong) count++;
    }
    return count;
  }

  private renewNotes(leaf: number): void {
    for (let at = startOf(leaf); at < this.endOf(leaf); at++) this.renewNote(at);
  }

  private renewNote(position: number): void {
    const leaf = nodeOf(position);
    const skip = this.skips[leaf];
    if (position === this.endOf(leaf)) return;
    if (!this.hasDepartures[leaf]) {
      this.setNote(position, tailOf(this.keyAt(position), skip, this.headAt(position), 0));
    } else if (this.tiesWithPrevious(position)) {
      this.setNote(position, departureFrom(this.keyAt(position - 1), this.keyAt(position), skip));
    }
  }
}
