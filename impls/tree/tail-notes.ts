// Searches of a leaf whose notes are tails. Where a head and a tail hold a whole key, no string is read.
import { startsWith } from '../keys/shared-length.ts';
import { isWhole, tailOf } from '../packed/head.ts';
import type { StringNodes } from './string-nodes.ts';

/** As `Tree.locate`, for a key whose head ties with those from `first` on. */
export function locateByTail(
  leaves: StringNodes<unknown>,
  first: number,
  key: string,
  skip: number,
): number {
  const head = leaves.headAt(first);
  const tail = tailOf(key, skip, head, 0);
  let start = first;
  while (leaves.headAt(start) === head && leaves.noteAt(start) < tail) start++;
  let end = start;
  while (leaves.headAt(end) === head && leaves.noteAt(end) === tail) end++;
  if (start === end) return ~start;
  if (isWhole(tail)) return start;
  // The keys from `start` to `end` tie on the tail too, so only their strings tell them apart.
  const floor = leaves.pastKey(start + 1, end, key) - 1;
  const other = leaves.keyAt(floor);
  if (other === key) return floor;
  return floor > start || other < key ? ~(floor + 1) : ~start;
}

/** Where the keys with `prefix` end, among those with its head. `tail` is the greatest they can have. */
export function endOfPrefixByTail(
  leaves: StringNodes<unknown>,
  start: number,
  endOfHead: number,
  prefix: string,
  tail: number,
): number {
  let end = endOfHead;
  while (end > start && leaves.noteAt(end - 1) >> 8 > tail >> 8) end--;
  if (isWhole(tail)) return end;
  let past = start;
  while (past < end && startsWith(leaves.keyAt(past), prefix)) past++;
  return past;
}
