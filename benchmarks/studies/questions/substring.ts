import { SubstringIndex } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { Tasks } from '../../engine/task.ts';
import { keySequence } from '../key-spaces.ts';
import type { Scenario } from '../study.ts';
import { bytesPerKey, memoryOf, mix, queryTask, timed } from '../tasks.ts';

const shown = 10;

type SubstringQuery = (text: string) => string[];
type SubstringStrategy = (sortedKeys: readonly string[]) => SubstringQuery;

const indexed: SubstringStrategy = (keys) => {
  const index = new SubstringIndex();
  for (const key of keys) index.add(key);
  return (text) => index.containing(text, shown);
};

const scan: SubstringStrategy = (sortedKeys) => {
  const keys = [...sortedKeys];
  return (text) => {
    const found: string[] = [];
    for (const key of keys) if (key.includes(text) && found.push(key) === shown) break;
    return found;
  };
};

const strategies: Record<string, SubstringStrategy> = { SubstringIndex: indexed, scan };

const textLengths: Record<string, number> = { '3 characters': 3, '7 characters': 7 };

function checksumOf(keys: readonly string[]): number {
  let checksum = 0;
  for (const key of keys) checksum = mix(mix(checksum, key.length), key.charCodeAt(key.length - 1));
  return checksum;
}

function setUp(build: SubstringStrategy, size: number, seed: number): Tasks {
  const random = new Random(seed, 'substring');
  const { keyAt } = keySequence('IP addresses', size, seed);
  const keys = Array.from({ length: size }, (_, index) => keyAt(index));
  let search: SubstringQuery | undefined;
  const buildAndKeep = (): SubstringQuery => {
    search = build(keys);
    return search;
  };

  return (measure) => {
    if (measure === bytesPerKey.name) return memoryOf(buildAndKeep, size);
    const length = textLengths[measure];
    const queries = Array.from({ length: 100 }, () => {
      const key = random.pick(keys);
      const start = random.below(key.length - length + 1);
      return key.slice(start, start + length);
    });
    const expected = queries.map((text) =>
      checksumOf(keys.filter((key) => key.includes(text)).slice(0, shown)),
    );
    const find = search ?? buildAndKeep();
    return queryTask({ queries, expected }, (text) => checksumOf(find(text)));
  };
}

/** The part of the autocomplete study that matches anywhere in a key. */
export function substringScenario(size: number): Scenario {
  return {
    name: 'substring',
    title: `The first ten by substring, among ${formatCount(size)} generated IP addresses`,
    strategies: Object.keys(strategies),
    measures: [bytesPerKey, ...Object.keys(textLengths).map(timed)],
    setUp: (strategy, seed) => setUp(strategies[strategy], size, seed),
  };
}
