import { createMap, type Entry, stringKeys } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { Tasks } from '../../engine/task.ts';
import {
  firstMatches,
  type KeySequence,
  type KeySpace,
  keySequence,
  keySpaces,
} from '../key-spaces.ts';
import type { Scenario, Study } from '../study.ts';
import { mix, type Probes, queryTask, timed, timeOnce } from '../tasks.ts';
import { substringScenario } from './substring.ts';

const typedLength = 5;
const shown = 10;

type Completion = Entry<string, number>;

interface Completer {
  /** Absent where the first ten are not known until all the matches are. */
  lazily?: (prefix: string) => Iterable<Completion>;
  all(prefix: string): Completion[];
}

function* entriesIn({ size, keyAt }: KeySequence): Iterable<Completion> {
  for (let index = 0; index < size; index++) yield [keyAt(index), index];
}

function builtIn(name: string, keys: KeySequence): Completer {
  const map = createMap(name, stringKeys, entriesIn(keys));
  return {
    lazily: (prefix) => map.withPrefix(prefix, { limit: shown }),
    all: (prefix) => [...map.withPrefix(prefix)],
  };
}

function scan({ size, keyAt }: KeySequence): Completer {
  const keys = Array.from({ length: size }, (_, index) => keyAt(index));
  return {
    all(prefix) {
      const matches: Completion[] = [];
      for (let i = 0; i < keys.length; i++)
        if (keys[i].startsWith(prefix)) matches.push([keys[i], i]);
      return matches.sort((a, b) => stringKeys.compare(a[0], b[0]));
    },
  };
}

function checksumOf(completions: Iterable<Completion>): number {
  let checksum = 0;
  for (const completion of completions) checksum = mix(checksum, completion[1]);
  return checksum;
}

function probesOn(keys: KeySequence, random: Random): Probes<string> {
  const picks = Array.from({ length: 1000 }, () => random.below(keys.size));
  const queries = picks.map((index) => keys.keyAt(index).slice(0, typedLength));
  const expected = picks.map((index, i) =>
    firstMatches(keys, queries[i], index, shown).reduce(mix, 0),
  );
  return { queries, expected };
}

function setUp(strategy: string, keys: KeySequence, seed: number): Tasks {
  const probes = probesOn(keys, new Random(seed, 'autocomplete'));
  const { lazily, all } = strategy === 'scan' ? scan(keys) : builtIn(strategy, keys);
  const copying = (prefix: string): Completion[] => all(prefix).slice(0, shown);
  return (measure) => {
    if (measure === 'first call') {
      return timeOnce(() => checksumOf((lazily ?? copying)(probes.queries[0])), probes.expected[0]);
    }
    const complete = measure === 'warm, lazy' ? lazily : copying;
    if (complete === undefined) return { status: 'not-offered', note: 'it must see every match' };
    return queryTask(probes, (prefix) => checksumOf(complete(prefix)));
  };
}

function prefixScenario(space: KeySpace, size: number): Scenario {
  return {
    name: space,
    title: `The first ten by prefix, among ${formatCount(size)} generated ${space}`,
    // Each sample loads all the keys again, so the two baselines run on one kind of key only.
    strategies: ['tree', 'trie', ...(space === 'IP addresses' ? ['sorted-array', 'scan'] : [])],
    measures: ['first call', 'warm, lazy', 'warm, copy all'].map(timed),
    setUp: (strategy, seed) => setUp(strategy, keySequence(space, size, seed), seed),
  };
}

export const autocomplete: Study = {
  question:
    'Among millions of IP addresses, host names or MAC addresses, how long do the first ten completions take: on the first call and warm, lazily and by copying all matches, by prefix and by substring?',
  sizes: { full: 10_000_000, quick: 10_000, least: 100, most: 10_000_000 },
  seconds: 240,
  notes: [
    'A prefix is the first 5 characters of a stored key. The first call is the first query of a process, straight after a bulk load of keys in order; it includes compiling the code.',
    'The scan filters a plain array and sorts the matches. The substring scan reads a sorted array and stops at the tenth match.',
  ],
  scenarios: (size) => [
    ...(Object.keys(keySpaces) as KeySpace[]).map((space) => prefixScenario(space, size)),
    substringScenario(Math.min(size, 100_000)),
  ],
};
