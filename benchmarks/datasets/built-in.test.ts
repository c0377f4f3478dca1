import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { builtInDataset, datasetNames, englishWords } from './built-in.ts';
import { profileOf } from './profile.ts';

test.each(datasetNames)('%s has as many distinct, sorted keys as were asked for', (name) => {
  const { keys, keyType } = builtInDataset(name, 2000, 1);
  expect(keys).toHaveLength(2000);
  expect(keys.every((key, i) => typeof key === keyType && (i === 0 || keys[i - 1] < key))).toBe(
    true,
  );
  expect(builtInDataset(name, 10, 1).keys).toHaveLength(10);
});

test('the seed decides the keys', () => {
  expect(builtInDataset('ips', 50, 1)).toEqual(builtInDataset('ips', 50, 1));
  expect(builtInDataset('ips', 50, 2)).not.toEqual(builtInDataset('ips', 50, 1));
});

test('the word list is whole', () => {
  expect(new Set(englishWords()).size).toBe(274_137);
});

test.each(['paths', 'urls'] as const)('%s share long prefixes', (name) => {
  expect(profileOf(builtInDataset(name, 5000, 1).keys).sharedPrefix?.median).toBeGreaterThan(30);
});

test('a profile gives lengths and shared prefixes, and no key', () => {
  expect(profileOf(['tea', 'team', 'teams', 'é'], 2)).toEqual({
    count: 4,
    duplicates: 2,
    length: { least: 1, median: 4, most: 5 },
    sharedPrefix: { least: 0, median: 3, most: 4 },
    nonAscii: 1,
  });
  expect(profileOf([1, 2])).toEqual({ count: 2, duplicates: 0 });
});

test('under skew, the first 1% of items get about half of the draws', () => {
  const random = new Random(1);
  const draws = Array.from({ length: 5000 }, () => random.skewedBelow(10_000));
  expect(draws.filter((draw) => draw < 100).length / 5000).toBeCloseTo(0.5, 1);
  expect(Math.min(...draws)).toBe(0);
});
