import type { Key } from '../datasets/dataset.ts';
import { completions, type OperationName } from './operations.ts';
import type { Reference } from './reference.ts';
import type { Query } from './script.ts';

/** The slots of the entries that an operation returns, or the number that it returns. */
export type Answer = number[] | number;

/** Carries out one operation on the reference. */
export function answerOf(map: Reference, operation: OperationName, query: Query): Answer {
  const [key, upper] = Array.isArray(query) ? query : [query, query];
  const below = (): number => map.countWhile((other) => other < key);
  const through = (): number => map.countWhile((other) => other <= upper);
  const throughPrefix = (): number =>
    map.countWhile((other) => other < key || String(other).startsWith(String(key)));
  switch (operation) {
    case 'bulk-load':
      return map.size;
    case 'iterate':
      return map.slotsAt(0, map.size);
    case 'get':
    case 'get-miss':
      return find(map, key);
    case 'has':
      return find(map, key).length;
    case 'floor':
      return map.slotsAt(through() - 1);
    case 'ceiling':
      return map.slotsAt(below());
    case 'lower':
      return map.slotsAt(below() - 1);
    case 'higher':
      return map.slotsAt(through());
    case 'range':
      return map.slotsAt(below(), through());
    case 'count':
      return through() - below();
    case 'rank':
      return below();
    case 'at':
      return map.slotsAt(Number(key));
    case 'prefix': {
      const start = below();
      return map
        .slotsAt(start, start + completions)
        .filter((slot) => String(map.keyIn(slot)).startsWith(String(key)));
    }
    case 'count-prefix':
      return throughPrefix() - below();
    case 'longest-prefix':
      return longestPrefix(map, String(key));
    case 'nearest':
      return closer(map, Number(key), [...map.slotsAt(through() - 1), ...map.slotsAt(below())]);
    case 'insert':
    case 'update':
      map.fill(map.slotOf(key), true);
      return 0;
    case 'delete':
      return Number(map.fill(map.slotOf(key), false));
  }
}

function find(map: Reference, key: Key): number[] {
  const slot = map.slotOf(key);
  return map.holds(slot, key) ? [slot] : [];
}

/** A prefix of the text is also a prefix of the text's floor, so each miss shortens the text. */
function longestPrefix(map: Reference, whole: string): number[] {
  for (let text = whole; ; ) {
    const floor = map.slotsAt(map.countWhile((other) => other <= text) - 1);
    if (floor.length === 0) return floor;
    const key = String(map.keyIn(floor[0]));
    if (text.startsWith(key)) return floor;
    let shared = 0;
    while (key[shared] === text[shared]) shared++;
    text = text.slice(0, shared);
  }
}

/** A tie goes to the first. */
function closer(map: Reference, x: number, slots: number[]): number[] {
  const [first, second] = slots.map((slot) => Math.abs(Number(map.keyIn(slot)) - x));
  return second < first ? slots.slice(1) : slots.slice(0, 1);
}
