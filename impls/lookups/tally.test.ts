import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascending, holds, textOver } from '../fixtures/arbitraries.ts';
import { implementationNames, Tally } from '../index.ts';

const keys = textOver(['a', 'b', '\uffff'], 3);
const additions = fc.array(fc.tuple(keys, fc.constantFrom(1, 1, 2, 0.5, 0, -1)), {
  maxLength: 150,
  size: 'max',
});

test.each(implementationNames)('a tally on %s agrees with sorting all the counts', (name) => {
  const property = fc.property(additions, (added) => {
    const tally = new Tally(name);
    const counts = new Map();
    for (const [key, n] of added) {
      const total = (counts.get(key) ?? 0) + n;
      if (total < 0) continue;
      counts.set(key, total);
      expect([tally.add(key, n), tally.count(key)]).toEqual([total, total]);
    }
    const ranked = [...counts].filter(([, count]) => count > 0);
    ranked.sort((a, b) => b[1] - a[1] || ascending(a[0], b[0]));
    expect(tally.size).toBe(ranked.length);
    for (const prefix of ['', 'a', '\uffff', 'ba', 'c']) {
      const matches = ranked.filter(([key]) => key.startsWith(prefix));
      for (const k of [0, 1, 3, Infinity])
        expect(tally.top(k, prefix)).toEqual(matches.slice(0, k));
    }
  });
  holds(property, 25);
});

test('changing an entry from top leaves the tally alone', () => {
  const tally = new Tally();
  tally.add('a');
  tally.top(1)[0][1] = 9;
  expect(tally.top(1)).toEqual([['a', 1]]);
});

test('bad input changes nothing', () => {
  const tally = new Tally('every-prefix');
  tally.add('a');
  for (const n of [-2, Number.NaN, Infinity]) expect(() => tally.add('a', n)).toThrow(RangeError);
  expect(() => tally.add('a', '1')).toThrow(TypeError);
  expect(() => tally.add(1)).toThrow(TypeError);
  expect(() => tally.add('a'.repeat(2000))).toThrow(RangeError);
  expect(() => tally.top(-1)).toThrow(RangeError);
  expect(tally.top(5)).toEqual([['a', 1]]);
});
