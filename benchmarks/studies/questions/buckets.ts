import {
  createMap,
  floorInGroup,
  numberKeys,
  type OrderedMap,
  stringKeys,
  tupleKeys,
} from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { Tasks } from '../../engine/task.ts';
import type { Scenario, Study } from '../study.ts';
import { bytesPerKey, jobTask, memoryOf, notFound, queryTask, timed } from '../tasks.ts';

type Point = readonly [name: string, number: number];

/** Stores each bucket's start with its index, and finds the bucket that holds a point. */
type BucketStrategy = (starts: readonly Point[]) => (point: Point) => number;

const tuples: BucketStrategy = (starts) => {
  const map = createMap<Point, number>('tree', tupleKeys(stringKeys, numberKeys));
  for (const [index, start] of starts.entries()) map.set(start, index);
  return (point) => floorInGroup(map, point)?.[1] ?? notFound;
};

const paddedStrings: BucketStrategy = (starts) => {
  const padded = ([name, number]: Point): string => `${name}#${String(number).padStart(10, '0')}`;
  const map = createMap<number>('tree');
  for (const [index, start] of starts.entries()) map.set(padded(start), index);
  return (point) => {
    const entry = map.floor(padded(point));
    return entry?.[0].startsWith(`${point[0]}#`) ? entry[1] : notFound;
  };
};

function mapOfMaps(innerName: string): BucketStrategy {
  return (starts) => {
    const groups = new Map<string, OrderedMap<number, number>>();
    for (const [index, [name, number]] of starts.entries()) {
      const group = groups.get(name) ?? createMap<number, number>(innerName, numberKeys);
      groups.set(name, group.set(number, index));
    }
    return ([name, number]) => groups.get(name)?.floor(number)?.[1] ?? notFound;
  };
}

const strategies: Record<string, BucketStrategy> = {
  'tuple keys': tuples,
  'padded strings': paddedStrings,
  'Map of trees': mapOfMaps('tree'),
  'Map of sorted arrays': mapOfMaps('sorted-array'),
};

const bucketWidth = 100;

function setUp(build: BucketStrategy, names: number, perName: number, seed: number): Tasks {
  const random = new Random(seed, 'buckets');
  const labels = Array.from({ length: names }, (_, name) => `sensor${name}`);
  // Buckets are numbered name by name, and start one width above zero: below that there is none.
  const order = random.shuffle(Array.from({ length: names * perName }, (_, bucket) => bucket));
  const indexOf = new Map(order.map((bucket, index) => [bucket, index]));
  const starts = order.map(
    (bucket): Point => [
      labels[Math.floor(bucket / perName)],
      ((bucket % perName) + 1) * bucketWidth,
    ],
  );
  const draws = Array.from({ length: 10_000 }, () => ({
    name: random.below(names),
    number: random.below((perName + 1) * bucketWidth),
  }));
  const queries = draws.map(({ name, number }): Point => [labels[name], number]);
  const expected = draws.map(({ name, number }) => {
    const place = Math.floor(number / bucketWidth) - 1;
    return place < 0 ? notFound : (indexOf.get(name * perName + place) ?? notFound);
  });

  return (measure) => {
    if (measure === bytesPerKey.name) return memoryOf(() => build(starts), starts.length);
    if (measure === 'lookup') return queryTask({ queries, expected }, build(starts));
    const insertAll = jobTask(() => build(starts)(queries[0]), expected[0]);
    return { ...insertAll, itemsPerOperation: starts.length };
  };
}

function scenario(name: string, names: number, perName: number): Scenario {
  return {
    name,
    title: `${formatCount(names)} names with ${formatCount(perName)} buckets each`,
    strategies: Object.keys(strategies),
    measures: [bytesPerKey, timed('insert'), timed('lookup')],
    setUp: (strategy, seed) => setUp(strategies[strategy], names, perName, seed),
  };
}

export const buckets: Study = {
  question:
    'To find the bucket of a name plus a number: tuple keys, zero-padded strings or a map of maps?',
  sizes: { full: 20_000, quick: 2000, least: 100, most: 1_000_000 },
  seconds: 32,
  notes: [
    'A lookup starts from a name and a number, so making the key is part of its time. Inserts come in shuffled order.',
    'Tuple keys and padded strings are held in the tree. Memory includes the keys that a strategy makes.',
  ],
  scenarios: (size) => [
    scenario('few names', 10, Math.floor(size / 10)),
    scenario('many names', Math.floor(size / 10), 10),
  ],
};
