import { createMap, numberKeys, stringKeys, tupleKeys } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { TimedTask } from '../../engine/task.ts';
import type { Study } from '../study.ts';
import { notFound, queryTask, timed } from '../tasks.ts';

type RowKey = readonly [region: string, product: string, tier: number];

/** Gives the index of the row with the same three fields. */
type TableStrategy = (rows: readonly RowKey[]) => (fields: RowKey) => number;

const scan: TableStrategy = (rows) => (fields) => {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row[2] === fields[2] && row[1] === fields[1] && row[0] === fields[0]) return i;
  }
  return notFound;
};

const joinedString: TableStrategy = (rows) => {
  const joined = (fields: RowKey): string => `${fields[0]}|${fields[1]}|${fields[2]}`;
  const map = new Map(rows.map((row, index) => [joined(row), index]));
  return (fields) => map.get(joined(fields)) ?? notFound;
};

const tuples: TableStrategy = (rows) => {
  const entries = rows.map((row, index) => [row, index] as const);
  const map = createMap('tree', tupleKeys(stringKeys, stringKeys, numberKeys), entries);
  return (fields) => map.get(fields) ?? notFound;
};

const nestedMaps: TableStrategy = (rows) => {
  const regions = new Map<string, Map<string, Map<number, number>>>();
  for (const [index, [region, product, tier]] of rows.entries()) {
    const products = regions.get(region) ?? new Map<string, Map<number, number>>();
    const tiers = products.get(product) ?? new Map<number, number>();
    regions.set(region, products.set(product, tiers.set(tier, index)));
  }
  return (fields) => regions.get(fields[0])?.get(fields[1])?.get(fields[2]) ?? notFound;
};

const strategies: Record<string, TableStrategy> = {
  scan,
  'joined string': joinedString,
  'tuple keys': tuples,
  'nested Maps': nestedMaps,
};

function lookups(build: TableStrategy, size: number, seed: number): TimedTask {
  const random = new Random(seed, `small-tables ${size}`);
  const valuesPerField = Math.ceil(Math.cbrt(2 * size));
  const all = Array.from(
    { length: valuesPerField ** 3 },
    (_, i): RowKey => [
      `region-${i % valuesPerField}`,
      `product-${Math.floor(i / valuesPerField) % valuesPerField}`,
      Math.floor(i / valuesPerField ** 2),
    ],
  );
  const rows = random.shuffle(all).slice(0, size);
  const expected = Array.from({ length: 4000 }, () => random.below(size));
  const queries = expected.map((index): RowKey => [...rows[index]]);
  return queryTask({ queries, expected }, build(structuredClone(rows)));
}

/** The size that the question asks about. */
export const smallTableSize = 20;

export const smallTables: Study = {
  question:
    'For three-field keys in 20 entries: a scan, a joined string, a tuple or nested maps? At what size does the winner change?',
  sizes: { full: 10_000, quick: 1000, least: smallTableSize, most: 1_000_000 },
  seconds: 18,
  notes: [
    'Each column is a table size. A lookup starts from two strings and a number, so making the key is part of its time, and it always finds a row.',
    'The joined string and the nested maps use the native Map; tuple keys use the tree.',
  ],
  scenarios(largest) {
    const sizes = [...[2, 5, smallTableSize, 100, 1000].filter((size) => size < largest), largest];
    const names = sizes.map(formatCount);
    return [
      {
        name: 'lookup',
        title: 'One lookup, by the number of generated entries',
        strategies: Object.keys(strategies),
        measures: names.map(timed),
        setUp: (strategy, seed) => (measure) =>
          lookups(strategies[strategy], sizes[names.indexOf(measure)], seed),
      },
    ];
  },
};
