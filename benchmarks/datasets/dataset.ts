import { Random } from '../../support/random.ts';

export type Key = string | number;

export interface Dataset {
  keyType: 'string' | 'number';
  /** Distinct and in order. There is at least one. */
  keys: readonly Key[];
}

/** Sorts keys of one type in place. */
export function sortKeys<K extends Key>(keys: K[]): K[] {
  if (typeof keys[0] === 'string') return keys.sort();
  return keys.sort((a, b) => Number(a) - Number(b));
}

/** At most `size` of a dataset's keys, chosen at random. */
export function sampleDown(dataset: Dataset, size: number, seed: number): Dataset {
  if (dataset.keys.length <= size) return dataset;
  return { keyType: dataset.keyType, keys: new Random(seed, 'sample').sample(dataset.keys, size) };
}
