import { methods } from '../../properties/methods.ts';
import { Oracle, type Pair } from '../../properties/oracle.ts';
import type { Key } from '../datasets/dataset.ts';
import { completions, type Operation } from './operations.ts';
import type { Reference } from './reference.ts';
import { keysIn, type ScriptQuery } from './script.ts';

/** The slots of the entries that a read returns, or the number that it returns. */
export type SlotsOrCount = number[] | number;

/** The slots that a write sets or deletes. */
export function slotsWritten(map: Reference, { method }: Operation, query: ScriptQuery): number[] {
  const { removes } = methods[method];
  if (removes === undefined) return keysIn(query).map((key) => map.slotOf(key));
  return answerOf(map, removes, query, Infinity) as number[];
}

export function answerOf(
  map: Reference,
  method: Operation['method'],
  query: ScriptQuery,
  limit = completions,
): SlotsOrCount {
  const [key, upper = key] = keysIn(query);
  const below = (): number => map.countWhile((other) => other < key);
  const through = (): number => map.countWhile((other) => other <= upper);
  const throughPrefix = (): number =>
    map.countWhile((other) => other < key || String(other).startsWith(String(key)));
  const find = (sought: Key): number[] =>
    [map.slotOf(sought)].filter((it) => map.holds(it, sought));
  const answers: Partial<Record<Operation['method'], () => SlotsOrCount>> = {
    size: () => map.size,
    get: () => find(key),
    has: () => find(key).length,
    first: () => map.slotsAt(0),
    last: () => map.slotsAt(map.size - 1),
    floor: () => map.slotsAt(through() - 1),
    ceiling: () => map.slotsAt(below()),
    lower: () => map.slotsAt(below() - 1),
    higher: () => map.slotsAt(through()),
    range: () => map.slotsAt(below(), through()),
    count: () => through() - below(),
    rank: below,
    at: () => map.slotsAt(Number(key)),
    withPrefix: () => map.slotsAt(below(), Math.min(below() + limit, throughPrefix())),
    hasPrefix: () => Number(throughPrefix() > below()),
    countPrefix: () => throughPrefix() - below(),
    longestPrefixOf: () => prefixesOf(map, String(key), 1),
    prefixesOf: () => prefixesOf(map, String(key), Infinity),
    nearest: () =>
      closer(map, Number(key), [...map.slotsAt(through() - 1), ...map.slotsAt(below())]),
  };
  if (methods[method].family === 'whole-scan') return map.slotsAt(0, map.size);
  return answers[method]?.() ?? fromOracle(map, method, query);
}

/** Longest first. A prefix of the text is also a prefix of its floor, so each step shortens the text. */
function prefixesOf(map: Reference, whole: string, limit: number): number[] {
  const found: number[] = [];
  for (let text = whole; found.length < limit; ) {
    const [floor] = map.slotsAt(map.countWhile((other) => other <= text) - 1);
    if (floor === undefined) break;
    const key = String(map.keyIn(floor));
    let shared = 0;
    while (shared < key.length && key[shared] === text[shared]) shared++;
    if (shared === key.length) found.push(floor);
    if (key === '') break;
    text = text.slice(0, Math.min(shared, key.length - 1));
  }
  return found;
}

/** A tie goes to the first. */
function closer(map: Reference, x: number, slots: number[]): number[] {
  const [first, second] = slots.map((slot) => Math.abs(Number(map.keyIn(slot)) - x));
  return second < first ? slots.slice(1) : slots.slice(0, 1);
}

const oracles = new WeakMap<Reference, { changes: number; oracle: Oracle<Key> }>();

/** A method with no quick answer above is timed all the same, on the slower answers of the oracle. */
function fromOracle(map: Reference, method: string, query: ScriptQuery): SlotsOrCount {
  if (oracles.get(map)?.changes !== map.changes) {
    const pairs = map.slotsAt(0, map.size).map((slot): Pair<Key> => [map.keyIn(slot), slot]);
    const oracle = new Oracle<Key>((a, b) => (a < b ? -1 : Number(a > b)), pairs);
    oracles.set(map, { changes: map.changes, oracle });
  }
  const { takes, gives } = methods[method as Operation['method']];
  const [gte, lte] = keysIn(query);
  const oracle = oracles.get(map)?.oracle as unknown as Record<string, (query: unknown) => never>;
  const answer = oracle[method](takes === 'bounds' ? { gte, lte } : query);
  if (gives === 'scalar') return Number(answer);
  const items: unknown[] = gives === 'value' || gives === 'entry' ? [answer] : answer;
  return items.flatMap((item) => {
    if (item === undefined) return [];
    return Array.isArray(item) ? item[1] : gives === 'keys' ? map.slotOf(item as Key) : item;
  });
}
