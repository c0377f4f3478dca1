// Searches of a leaf whose notes are departures. One string is read, however many keys tie.
import { startsWith } from '../keys/shared-length.ts';
import { closestMatch, depthOf, maxDepth, type Run } from '../packed/departure.ts';
import { unitsIn } from '../packed/head.ts';
import { nodeOf, none } from './nodes.ts';
import type { StringNodes } from './string-nodes.ts';

type DepartingLeaves = StringNodes<unknown> & Run;

/** The position of `key` in the tie at `first`, or `none`; `undefined` if it is too long to tell. */
export function findByDeparture(
  leaves: DepartingLeaves,
  first: number,
  key: string,
): number | undefined {
  if (key.length > maxDepth) return undefined;
  const match = closestMatch(leaves, first, leaves.endOfTie(first), key);
  return leaves.keyAt(match) === key ? match : none;
}

/** Where the keys with `prefix` end, among those from `start` to `end`, which have its head. */
export function endOfPrefixByDeparture(
  leaves: DepartingLeaves,
  start: number,
  end: number,
  prefix: string,
): number {
  for (let at = start; at < end; at++) {
    // After a key that has the prefix, the next has it too unless it departs within it.
    const hasPrefix =
      at > start && prefix.length <= maxDepth
        ? depthOf(leaves.departureAt(at)) >= prefix.length
        : startsWith(leaves.keyAt(at), prefix);
    if (!hasPrefix) return at;
  }
  return end;
}

/** Whether a key in a tie departs too late for a tail to have told it from the one before. */
export function tiesPastTail(leaves: DepartingLeaves, position: number): boolean {
  const unitsHeld = 2 * unitsIn(leaves.headAt(position)) - 1;
  return depthOf(leaves.departureAt(position)) >= leaves.skips[nodeOf(position)] + unitsHeld;
}
