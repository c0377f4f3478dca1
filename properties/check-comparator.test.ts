import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ComparatorBreach, checkComparator } from './index.ts';

function breachOf(compare, keys) {
  try {
    checkComparator(compare, keys);
    return undefined;
  } catch (error) {
    if (error instanceof ComparatorBreach) return error;
    throw error;
  }
}

const withinOne = (a, b) => (Math.abs(a - b) < 1 ? 0 : a - b);

test('"equal within epsilon" breaks transitivity, in three keys', () => {
  const { law, keys, message } = breachOf(withinOne, [50, 0, 7, 0.6, 1.2, 9]);
  expect([law, keys.toSorted()]).toEqual(['transitivity', [0, 0.6, 1.2]]);
  expect(message).toContain('compare(1.2, 0) is 1.2');
});

test('"a prefix counts as equal" is shown with the shortest keys', () => {
  const compare = (a, b) => (a.startsWith(b) || b.startsWith(a) ? 0 : a < b ? -1 : 1);
  const keys = ['long', 'longer', 'longest', 'a', 'ab', 'ac'];
  expect(breachOf(compare, keys).keys.toSorted()).toEqual(['a', 'ab', 'ac']);
});

test.each([
  ['reflexivity', (a, b) => (a < b ? -1 : 1), 1],
  ['reflexivity', (a, b) => a > b, 1],
  ['antisymmetry', (a, b) => Number(a > b), 2],
])('a breach of %s is named', (law, compare, length) => {
  expect(breachOf(compare, [3, 1, 2])).toMatchObject({ law, keys: { length } });
});

test('one breach is found among 5,000 keys', () => {
  const keys = Array.from({ length: 5000 }, (_, i) => i * 10);
  expect(breachOf(withinOne, keys)).toBeUndefined();
  expect(breachOf(withinOne, [...keys, 20_000.6, 20_001.2]).law).toBe('transitivity');
});

test('it agrees with trying every triple, on any table of answers', () => {
  const keys = [0, 1, 2, 3];
  const tables = fc.array(fc.constantFrom(-1, 0, 1), { minLength: 16, maxLength: 16 });
  const property = fc.property(tables, (table) => {
    const compare = (a, b) => (a === b ? 0 : a < b ? table[a * 4 + b] : -table[b * 4 + a]);
    const holds = (a, b, c) => compare(a, b) > 0 || compare(b, c) > 0 || compare(a, c) <= 0;
    const isOrder = keys.every((a) => keys.every((b) => keys.every((c) => holds(a, b, c))));
    return isOrder === (breachOf(compare, keys) === undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('an empty sample is refused, since it would prove nothing', () => {
  expect(() => checkComparator(withinOne, [])).toThrow(RangeError);
});
