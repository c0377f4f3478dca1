import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sharedLength } from '../keys/shared-length.ts';
import { stringKeys } from '../keys/string-keys.ts';
import { TreeMap } from '../tree/tree-map.ts';
import { TrieMap } from '../trie/trie-map.ts';
import { departureFrom, maxDepth } from './departure.ts';

const tail = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '\u0100', '\uffff'), maxLength: 4 });

test('of two keys above the same key, the lesser departure is the lesser key', () => {
  const ordered = fc.property(fc.array(tail, { minLength: 3, maxLength: 3 }), (keys) => {
    const [base, low, high] = keys.sort();
    expect(departureFrom(base, low)).toBeLessThanOrEqual(departureFrom(base, high));
  });
  fc.assert(ordered, { seed: 1, numRuns: 2000 });
});

test('skipping equal blocks finds a difference at every place in a long key', () => {
  for (const length of [12, 48, 49, 50, 200]) {
    const key = 'x'.repeat(length);
    for (let at = 0; at < length; at++) {
      const other = `${key.slice(0, at)}y${key.slice(at + 1)}`;
      expect(sharedLength(key, other)).toBe(at);
      expect(sharedLength(key, other, at >> 1)).toBe(at);
      expect(sharedLength(key, key, 0, at)).toBe(at);
    }
  }
});

describe.each([TreeMap, TrieMap])('$name', (Kind) => {
  const stems = [0, 60, maxDepth - 2, maxDepth - 1, maxDepth, maxDepth + 1];
  const key = fc.tuple(fc.constantFrom(...stems), tail).map(([n, end]) => 'a'.repeat(n) + end);
  const step = fc.tuple(
    fc.constantFrom('set', 'set', 'set', 'delete', 'deletePrefix', 'read'),
    key,
  );

  test.each([4, 32])('orders keys on both sides of the deepest departure, %i to a node', (size) => {
    const agrees = fc.property(fc.array(step, { minLength: 300, maxLength: 300 }), (steps) => {
      const map = new Kind(stringKeys, [], { nodeSize: size });
      let keys = [];
      for (const [call, k] of steps) {
        if (call === 'set') {
          map.set(k, 1);
          keys = [...new Set([...keys, k])].sort();
        } else if (call === 'delete' || (call === 'deletePrefix' && k.length > maxDepth + 1)) {
          map[call](k);
          keys = keys.filter((other) => !(call === 'delete' ? other === k : other.startsWith(k)));
        }
        const indexes = (entries) => Array.from(entries, ([found]) => keys.indexOf(found));
        const where = (holds) => keys.flatMap((other, i) => (holds(other) ? [i] : []));
        expect([map.has(k), map.rank(k), indexes(map.withPrefix(k))]).toEqual([
          keys.includes(k),
          where((other) => other < k).length,
          where((other) => other.slice(0, k.length) === k),
        ]);
        expect(indexes(map.prefixesOf(k))).toEqual(where((o) => k.slice(0, o.length) === o));
      }
      map.checkInvariants();
    });
    fc.assert(agrees, { seed: 1, numRuns: 12, endOnFailure: true });
  });
});
