import { readFileSync } from 'node:fs';
import wordListPath from 'word-list';
import { Random } from '../../support/random.ts';
import { type Dataset, type Key, sampleDown, sortKeys } from './dataset.ts';
import { dottedIds, floats, type Generator, ips, paths, urls, uuids } from './generators.ts';

const generators = {
  paths,
  urls,
  ips,
  uuids,
  'dotted-ids': dottedIds,
  floats,
} satisfies Record<string, Generator>;

/** `words` is real; the others are generated. */
export type DatasetName = 'words' | keyof typeof generators;

export const datasetNames = ['words', ...Object.keys(generators)] as readonly DatasetName[];

/** 274,137 English words, in order. */
export function englishWords(): string[] {
  return sortKeys(readFileSync(wordListPath, 'utf8').split('\n').filter(Boolean));
}

/** `size` keys of a built-in dataset, or all the words where there are fewer. */
export function builtInDataset(name: DatasetName, size: number, seed: number): Dataset {
  if (name === 'words') return sampleDown({ keyType: 'string', keys: englishWords() }, size, seed);
  const draw = generators[name](new Random(seed, name), size, englishWords);
  const keys = new Set<Key>();
  while (keys.size < size) keys.add(draw());
  return { keyType: name === 'floats' ? 'number' : 'string', keys: sortKeys([...keys]) };
}
