import { createMap, type Entry, stringKeys } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import { builtInDataset } from '../../datasets/built-in.ts';
import type { Tasks } from '../../engine/task.ts';
import type { Study } from '../study.ts';
import { jobTask, mix, queryTask, timed } from '../tasks.ts';

const prefixCount = 1000;

/** Gives the sum of the values under a prefix, so that the order of the matches is free. */
type PrefixQuery = (prefix: string) => number;
type PrefixSearchStrategy = (entries: readonly Entry<string, number>[]) => PrefixQuery;

const scan: PrefixSearchStrategy = (entries) => {
  const keys = entries.map(([key]) => key);
  return (prefix) => {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (keys[i].startsWith(prefix)) sum += entries[i][1];
    return sum;
  };
};

function builtIn(name: string): PrefixSearchStrategy {
  return (entries) => {
    const map = createMap(name, stringKeys, entries);
    return (prefix) => {
      let sum = 0;
      for (const entry of map.withPrefix(prefix)) sum += entry[1];
      return sum;
    };
  };
}

const strategies: Record<string, PrefixSearchStrategy> = {
  scan,
  'sorted-array': builtIn('sorted-array'),
  tree: builtIn('tree'),
  trie: builtIn('trie'),
  'every-prefix': builtIn('every-prefix'),
};

function setUp(build: PrefixSearchStrategy, size: number, seed: number): Tasks {
  const random = new Random(seed, 'prefix-search');
  const words = random.shuffle(builtInDataset('words', size, seed).keys.map(String));
  const entries = structuredClone(words).map((word, index): Entry<string, number> => [word, index]);
  const queries = Array.from({ length: prefixCount }, () =>
    random.pick(words).slice(0, 3 + random.below(3)),
  );
  const sums = new Map(queries.map((prefix) => [prefix, 0]));
  for (const [word, value] of entries) {
    for (let length = 1; length <= Math.min(5, word.length); length++) {
      const sum = sums.get(word.slice(0, length));
      if (sum !== undefined) sums.set(word.slice(0, length), sum + value);
    }
  }
  const expected = queries.map((prefix) => sums.get(prefix) ?? 0);

  return (measure) => {
    if (measure === 'one query') return queryTask({ queries, expected }, build(entries));
    if (measure === 'build') {
      // The answer that checks the build is asked for after the clock has stopped.
      let search: PrefixQuery = () => Number.NaN;
      const run = (): number => {
        search = build(entries);
        return 0;
      };
      return { operations: 1, run, isRight: () => search(queries[0]) === expected[0] };
    }
    const wholeJob = (): number => queries.map(build(entries)).reduce(mix, 0);
    return jobTask(wholeJob, expected.reduce(mix, 0));
  };
}

export const prefixSearch: Study = {
  question:
    'To find the keys under each of 1,000 prefixes: a scan, a sorted array, a tree, a trie or a hash of every prefix? After how many queries does sorting pay for itself?',
  sizes: { full: 10_000, quick: 10_000, least: 10, most: 250_000 },
  seconds: 25,
  notes: [
    'The words arrive shuffled. A query is the first 3 to 5 letters of one, and visits every match.',
    'The whole job is one build and then all 1,000 queries, timed together.',
  ],
  scenarios: (size) => [
    {
      name: 'words',
      title: `${formatCount(size)} real English words`,
      strategies: Object.keys(strategies),
      measures: ['build', 'one query', 'whole job'].map(timed),
      setUp: (strategy, seed) => setUp(strategies[strategy], size, seed),
    },
  ],
};
