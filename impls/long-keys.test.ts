import { describe, expect, test, vi } from 'vitest';
import { EveryPrefixMap } from './every-prefix/every-prefix-map.ts';
import { keyLimitOf, keysOf, mapOf } from './fixtures/maps.ts';
import { longestHashedText, TextTable } from './hashing/text-table.ts';
import { implementationNames } from './index.ts';

const lengthsOf = (entries) => keysOf(entries).map((key) => key.length);

describe.each(implementationNames)('%s', (name) => {
  const limit = keyLimitOf(name);

  test('holds thousands of keys that are each a prefix of the next', () => {
    const depth = Math.min(10_000, limit);
    const text = 'a/'.repeat(depth / 2);
    const lengths = Array.from({ length: depth }, (_, index) => index + 1);
    const map = mapOf(name, []);
    for (const length of lengths) map.set(text.slice(0, length), length);
    expect([...map.clone().values()]).toEqual(lengths);
    expect(lengthsOf(map.range({ reverse: true, limit: 2 }))).toEqual([depth, depth - 1]);
    expect([map.rank(text), map.at(-2)[1]]).toEqual([depth - 1, depth - 1]);
    expect(map.longestPrefixOf(`${text}x`)[1]).toBe(depth);
    expect(map.deletePrefix(text.slice(0, -9))).toBe(10);
  });

  test('answers queries of a million characters', () => {
    const map = mapOf(name, ['/', '//', '0']);
    const query = '/'.repeat(1_000_000);
    expect([map.has(query), map.delete(query), map.hasPrefix(query)]).toEqual([
      false,
      false,
      false,
    ]);
    expect([map.rank(query), map.floor(query)[0], map.ceiling(query)[0]]).toEqual([2, '//', '0']);
    expect(keysOf(map.prefixesOf(query))).toEqual(['/', '//']);
  });

  test.runIf(limit === Infinity)('orders keys of any length', () => {
    const lengths = [longestHashedText, longestHashedText + 1, 2 * longestHashedText, 1_000_000];
    const keys = lengths.flatMap((length) =>
      ['-', 'a', 'b'].map((end) => end.padStart(length, 'a')),
    );
    const map = mapOf(name, keys.toReversed());
    const indexes = (found) => found.map((key) => keys.indexOf(key));
    expect(indexes(keysOf(map))).toEqual(indexes(keys.toSorted()));
    expect(lengthsOf(map.prefixesOf('a'.repeat(1_000_001)))).toEqual(lengths);
    expect(keys.every((key) => map.set(key, 0).delete(key) && !map.has(key))).toBe(true);
    expect(map.size).toBe(0);
  });

  test.runIf(limit < Infinity)('refuses a key beyond its limit, and stays as it was', () => {
    const map = mapOf(name, ['a'.repeat(limit)]);
    expect(() => map.set('a'.repeat(limit + 1), 1)).toThrow(`up to ${limit} code units`);
    map.checkInvariants();
    expect(map.size).toBe(1);
  });
});

test('every-prefix refuses a key that brings too many prefixes, and stays as it was', (context) => {
  const limit = vi.spyOn(EveryPrefixMap, 'maxPrefixes', 'get').mockReturnValue(5);
  context.onTestFinished(() => limit.mockRestore());
  const map = mapOf('every-prefix', ['abc', 'abd']);
  expect(() => map.set('b', 2)).toThrow('up to 5 distinct prefixes');
  map.set('ab', 2).checkInvariants();
  expect(keysOf(map)).toEqual(['ab', 'abc', 'abd']);
});

test('a text table tells long keys with the same hash apart', () => {
  // These two words collide under FNV-1a, and so does any one text added to both.
  const [one, other] = ['costarring', 'liquid'].map((word) => word + '.'.repeat(longestHashedText));
  const table = new TextTable();
  table.set(one, 1);
  table.set(other, 2);
  expect([table.get(one), table.get(other)]).toEqual([1, 2]);
  table.delete(one);
  expect([table.has(one), table.get(other), table.size]).toEqual([false, 2, 1]);
});
