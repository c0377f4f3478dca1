import { createMap, type Entry, stringKeys } from '../../../impls/index.ts';
import { sharedLength } from '../../../impls/keys/shared-length.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { builtInDataset } from '../../datasets/built-in.ts';
import type { Tasks } from '../../engine/task.ts';
import type { Scenario, Study } from '../study.ts';
import { notFound, queryTask, timed } from '../tasks.ts';

type LongestPrefixStrategy = (
  entries: Entry<string, number>[],
  separator: string,
) => (text: string) => number;

function builtIn(name: string): LongestPrefixStrategy {
  return (entries) => {
    const map = createMap(name, stringKeys, entries);
    return (text) => map.longestPrefixOf(text)?.[1] ?? notFound;
  };
}

const repeatedFloor: LongestPrefixStrategy = (entries) => {
  const tree = createMap('tree', stringKeys, entries);
  return (text) => {
    for (let entry = tree.floor(text); entry !== undefined; ) {
      const shared = sharedLength(entry[0], text);
      if (shared === entry[0].length) return entry[1];
      entry = tree.floor(text.slice(0, shared));
    }
    return notFound;
  };
};

const trimAndRetry: LongestPrefixStrategy = (entries, separator) => {
  const map = new Map(entries);
  return (text) => {
    for (let end = text.lastIndexOf(separator); end >= 0; ) {
      const value = map.get(text.slice(0, end + 1));
      if (value !== undefined) return value;
      end = end === 0 ? -1 : text.lastIndexOf(separator, end - 1);
    }
    return notFound;
  };
};

const strategies: Record<string, LongestPrefixStrategy> = {
  trie: builtIn('trie'),
  'repeated floor': repeatedFloor,
  'trim and retry': trimAndRetry,
  'by-length': builtIn('by-length'),
};

/** How many segments a query goes on for, past a stored key. */
const tails: Record<string, number> = { 'short tail': 1, 'long tail': 8 };

function setUp(build: LongestPrefixStrategy, separator: string, size: number, seed: number): Tasks {
  const random = new Random(seed, 'longest-prefix');
  const isRoute = separator === '/';
  const names = builtInDataset(isRoute ? 'paths' : 'dotted-ids', size, seed).keys.map(String);
  // Every other route is a folder of the one that was drawn, so that routes nest as IDs do.
  const keys = new Set<string>();
  for (const [index, name] of names.entries()) {
    const folder = name.slice(0, name.lastIndexOf(separator) + 1);
    keys.add(isRoute && index % 2 === 0 && !keys.has(folder) ? folder : name + separator);
  }
  const entries = Array.from(keys, (key, index): Entry<string, number> => [key, index]);
  const values = new Map(entries);
  const longestOf = (text: string): number => {
    let length = text.length;
    while (!values.has(text.slice(0, length))) length--;
    return values.get(text.slice(0, length)) ?? notFound;
  };
  const segment = (): string => random.pick(random.pick(names).split(separator).slice(1)) ?? 'x';
  const lookUp = build(structuredClone(entries), separator);

  return (measure) => {
    const tail = (): string => Array.from({ length: tails[measure] }, segment).join(separator);
    const queries = Array.from({ length: 2000 }, () => random.pick(entries)[0] + tail());
    return queryTask({ queries, expected: queries.map(longestOf) }, lookUp);
  };
}

function scenario(name: string, separator: string, size: number): Scenario {
  return {
    name,
    title: `${formatCount(size)} generated ${name}`,
    strategies: Object.keys(strategies),
    measures: Object.keys(tails).map(timed),
    setUp: (strategy, seed) => setUp(strategies[strategy], separator, size, seed),
  };
}

export const longestPrefix: Study = {
  question:
    'To find the longest match among routes and dotted IDs: a trie, repeated floor, trim and retry, or a hash per length?',
  sizes: { full: 10_000, quick: 2000, least: 10, most: 1_000_000 },
  seconds: 22,
  notes: [
    'A query is a stored key and a tail of 1 or 8 more segments. Keys end in their separator, so every strategy matches whole segments.',
    'Repeated floor runs on the tree. Trim and retry drops one segment at a time and asks a native Map.',
  ],
  scenarios: (size) => [scenario('routes', '/', size), scenario('dotted IDs', '.', size)],
};
