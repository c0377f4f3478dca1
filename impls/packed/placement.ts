import { sharedLength } from '../keys/shared-length.ts';
import { closestMatch, departureAt, depthOf, isTooDeep, maxDepth, type Run } from './departure.ts';

/** Settles where a key belongs in a run, and what departures it would bring there. */
export class Placement {
  /** The key's own departure, were it inserted. */
  departure = 0;
  /** The departure of the key that would follow it, or `undefined` where that stays as it is. */
  nextDeparture: number | undefined = undefined;

  /**
   * The index of `key` between `first` and `end`, or the complement (`~`) of the index where it
   * would go. The run is not empty, and each of its keys shares `known` units with `key`.
   */
  locate(run: Run, first: number, end: number, key: string, known: number): number {
    const match = closestMatch(run, first, end, key);
    const other = run.keyAt(match);
    if (other === key) return match;
    const shared = sharedLength(key, other, known);
    if (shared >= maxDepth) return this.#settleByComparing(run, first, end, match, key);
    const departure = departureAt(key, shared);
    const otherDeparture = departureAt(other, shared);
    if (departure > otherDeparture) {
      // The key goes after the match, and after all that leave the match later or by a lesser unit.
      let index = match + 1;
      while (index < end && run.departureAt(index) < departure) index++;
      return this.put(index, departure, undefined);
    }
    // The key goes before the match, and before all that share more with the match than it does.
    let index = match;
    while (index > first && depthOf(run.departureAt(index)) > shared) index--;
    return this.put(index, run.departureAt(index), otherDeparture);
  }

  /** Records that the key goes at `index`, and returns its complement. */
  put(index: number, departure: number, nextDeparture: number | undefined): number {
    this.departure = departure;
    this.nextDeparture = nextDeparture;
    return ~index;
  }

  /** Binary search among the keys around the match that share `maxDepth` units with it. */
  #settleByComparing(run: Run, first: number, end: number, match: number, key: string): number {
    let start = match;
    while (start > first && isTooDeep(run.departureAt(start))) start--;
    let stop = match + 1;
    while (stop < end && isTooDeep(run.departureAt(stop))) stop++;
    let low = start;
    for (let high = stop; low < high; ) {
      const middle = (low + high) >>> 1;
      if (run.keyAt(middle) < key) low = middle + 1;
      else high = middle;
    }
    if (low < stop && run.keyAt(low) === key) return low;
    if (low > start) return this.put(low, departureAt(key, maxDepth), undefined);
    return this.put(low, run.departureAt(low), departureAt(run.keyAt(low), maxDepth));
  }
}
