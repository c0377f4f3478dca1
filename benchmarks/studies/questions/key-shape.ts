import { createMap } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { TimedTask } from '../../engine/task.ts';
import type { Scenario, Study } from '../study.ts';
import { notFound, queryTask, timed } from '../tasks.ts';

/** The last two lie either side of the length at which V8 stops hashing a string's content. */
const lengths = [16, 128, 1024, 16_000, 17_000];

type Place = 'first' | 'last';

function lookups(strategy: string, keys: readonly string[], random: Random): TimedTask {
  const map = strategy === 'native Map' ? new Map<string, number>() : createMap<number>(strategy);
  for (const [index, key] of structuredClone(keys).entries()) map.set(key, index);
  const expected = Array.from({ length: 200 }, () => random.below(keys.length));
  const queries = expected.map((index) => keys[index]);
  return queryTask({ queries, expected }, (key) => map.get(key) ?? notFound);
}

function keysOf(size: number, length: number, varied: Place, random: Random): string[] {
  const ids = new Set<string>();
  while (ids.size < size) {
    const id = random.below(2 ** 32);
    ids.add(id.toString(16).padStart(8, '0'));
  }
  const filler = 'tenant/service/';
  return Array.from(ids, (id) =>
    varied === 'first' ? id.padEnd(length, filler) : id.padStart(length, filler),
  );
}

function scenario(varied: Place, size: number): Scenario {
  const names = lengths.map(formatCount);
  return {
    name: varied,
    title: `${formatCount(size)} generated keys with the varied part ${varied}, by key length`,
    strategies: ['native Map', 'tree', 'trie', 'hashed-tree'],
    measures: names.map(timed),
    setUp: (strategy, seed) => (measure) => {
      const random = new Random(seed, 'key-shape');
      const keys = keysOf(size, lengths[names.indexOf(measure)], varied, random);
      return lookups(strategy, keys, random);
    },
  };
}

export const keyShape: Study = {
  question:
    'How do key length, and putting the most varied part first or last, change lookup time?',
  sizes: { full: 2000, quick: 200, least: 10, most: 5000 },
  seconds: 50,
  notes: [
    'The keys in a column have one length, and differ in 8 hex digits. Each time is for one get of a stored key, from a string that has not been hashed before.',
    'V8 hashes a string of more than 16,383 characters by its length alone, so in a native Map such keys all collide.',
  ],
  scenarios: (size) => [scenario('first', size), scenario('last', size)],
};
