import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Oracle } from './oracle.ts';

const key = fc.integer({ min: -6, max: 6 });
const bound = fc.option(key, { nil: undefined });

test('the oracle answers as a filter over a plain Map does', () => {
  const bounds = fc.record({ gt: bound, gte: bound, lt: bound, lte: bound });
  const property = fc.property(
    fc.array(key),
    fc.array(key),
    key,
    bounds,
    (sets, deletes, x, query) => {
      const oracle = new Oracle<number>((a, b) => a - b);
      const plain = new Map<number, number>();
      for (const [i, k] of sets.entries()) {
        oracle.set(k, i);
        plain.set(k, i);
      }
      for (const k of deletes) expect(oracle.delete(k)).toBe(plain.delete(k));
      const where = (holds) => [...plain].filter(([k]) => holds(k)).sort(([a], [b]) => a - b);
      const { gt = -9, gte = -9, lt = 9, lte = 9 } = query;
      expect([oracle.get(x), oracle.has(x)]).toEqual([plain.get(x), plain.has(x)]);
      expect(oracle.rank(x)).toBe(where((k) => k < x).length);
      expect(oracle.floor(x)).toEqual(where((k) => k <= x).at(-1));
      expect(oracle.lower(x)).toEqual(where((k) => k < x).at(-1));
      expect(oracle.ceiling(x)).toEqual(where((k) => k >= x)[0]);
      expect(oracle.higher(x)).toEqual(where((k) => k > x)[0]);
      expect(oracle.range(query)).toEqual(where((k) => k > gt && k >= gte && k < lt && k <= lte));
      expect(oracle.nearest(x)).toEqual(
        where(() => true).sort(([a], [b]) => Math.abs(a - x) - Math.abs(b - x))[0],
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
