import { startsWith } from '../keys/shared-length.ts';
import { closestMatch, departureFrom, depthOf, maxDepth } from '../packed/departure.ts';
import { Placement } from '../packed/placement.ts';
import { headOf } from './head.ts';
import { indexOf, nodeOf, none, startOf } from './nodes.ts';
import { StringNodes } from './string-nodes.ts';

/**
 * Leaves for string keys. Keys whose heads tie are told apart in one of two ways:
 *
 * - at first by comparing strings, which is the faster while they are all in the cache;
 * - after `trackDepartures` by departures, which reads one string however many tie. The note of each
 *   key that ties with the one before it is then its departure from that key.
 */
export class StringLeaves<V> extends StringNodes<V> {
  tracksDepartures = false;
  private readonly placement = new Placement();

  departureAt(position: number): number {
    return this.noteAt(position);
  }

  tiesWithPrevious(position: number): boolean {
    return indexOf(position) > 0 && this.headAt(position) === this.headAt(position - 1);
  }

  /** As `Tree.locate`, for a key whose head ties with those from `first` on. */
  locateInTie(first: number, key: string): number {
    const end = this.endOfTie(first);
    if (this.tracksDepartures) {
      return this.placement.locate(this, first, end, key, this.skips[nodeOf(first)]);
    }
    const past = this.pastKey(first, end, key);
    return past > first && this.keyAt(past - 1) === key ? past - 1 : ~past;
  }

  /** As `Tree.find`. Saves working out where a missing key would go. */
  findInTie(first: number, key: string): number {
    const end = this.endOfTie(first);
    let match = first;
    if (end > first + 1) {
      const hasDepartures = this.tracksDepartures && key.length <= maxDepth;
      if (hasDepartures) match = closestMatch(this, first, end, key);
      else if (this.tracksDepartures) return this.locateInTie(first, key);
      else match = this.pastKey(first + 1, end, key) - 1;
    }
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
    const lastHead = headOf(prefix, skip, -1);
    const end = this.firstFrom(leaf, lastHead + 1);
    // A prefix that ends inside the head is settled by heads alone, and no string is read.
    if (lastHead !== headOf(prefix, skip, 0)) return end;
    if (start === end || !startsWith(this.keyAt(start), prefix)) return start;
    let past = start + 1;
    if (this.tracksDepartures && prefix.length <= maxDepth) {
      while (past < end && depthOf(this.departureAt(past)) >= prefix.length) past++;
    } else {
      while (past < end && startsWith(this.keyAt(past), prefix)) past++;
    }
    return past;
  }

  /** Puts an entry at the position that a search has just given. */
  insertLocated(position: number, key: string, value: V, head: number): void {
    const precedesTie = this.headAt(position) === head;
    this.insertWithHead(position, key, value, head);
    if (!this.tracksDepartures) return;
    const { departure, nextDeparture } = this.placement;
    this.setNote(position, departure);
    if (precedesTie && nextDeparture !== undefined) this.setNote(position + 1, nextDeparture);
  }

  trackDepartures(): void {
    this.tracksDepartures = true;
    for (let leaf = 0; leaf < this.sizes.length; leaf++) this.renewDepartures(leaf);
  }

  override setSkip(leaf: number, skip: number): void {
    const before = this.skips[leaf];
    super.setSkip(leaf, skip);
    // Keys that tie from a later unit on tied before, so only a lesser skip makes new ties.
    if (skip < before) this.renewDepartures(leaf);
  }

  override remove(position: number): void {
    // The next key now follows the one before: it departs at the shallower of the two depths.
    this.setNote(position + 1, Math.max(this.noteAt(position), this.noteAt(position + 1)));
    super.remove(position);
  }

  override move(from: number, count: number, to: number): void {
    super.move(from, count, to);
    // Siblings with one skip have a fence in common, and so the units skipped: their heads agree.
    const agree = this.skips[nodeOf(from)] === this.skips[nodeOf(to)];
    if (agree) this.renewDeparture(indexOf(to) === 0 ? to + count : to);
  }

  override copy(source: this, sourceLeaf: number, leaf: number): void {
    super.copy(source, sourceLeaf, leaf);
    this.tracksDepartures = source.tracksDepartures;
  }

  private renewDepartures(leaf: number): void {
    for (let at = startOf(leaf); at < this.endOf(leaf); at++) this.renewDeparture(at);
  }

  private renewDeparture(position: number): void {
    if (!this.tracksDepartures || !this.tiesWithPrevious(position)) return;
    const skip = this.skips[nodeOf(position)];
    this.setNote(position, departureFrom(this.keyAt(position - 1), this.keyAt(position), skip));
  }
}
