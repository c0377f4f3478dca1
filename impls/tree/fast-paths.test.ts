import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { bigintKeys, numberKeys, SortedArrayMap, stringKeys, TreeMap } from '../index.ts';
import { Placement } from '../packed/placement.ts';
import { SmallStringTree } from './small-string-tree.ts';
import { StringBranches } from './string-branches.ts';
import { StringLeaves } from './string-leaves.ts';
import { StringTree } from './string-tree.ts';

afterEach(() => vi.restoreAllMocks());

const numbered = (count, key) => Array.from({ length: count }, (_, i) => [key(i), i]);

/** Keys that grow from a few stems, in an alphabet of a few units of any width. */
const family = fc
  .uniqueArray(fc.constantFrom(...'\0ab~\x7f\u0430\u7e00\uffff'), { minLength: 2, maxLength: 3 })
  .chain((alphabet) => {
    const text = (maxLength) =>
      fc.string({ unit: fc.constantFrom(...alphabet), maxLength, size: 'max' });
    const keys = fc.array(fc.tuple(fc.nat(3), text(6)), { minLength: 150, maxLength: 150 });
    return fc
      .tuple(fc.array(text(14), { minLength: 3, maxLength: 3 }), keys)
      .map(([stems, ends]) => ends.map(([stem, end]) => (stems[stem] ?? '') + end));
  });

test.each([4, 9])(
  'tails, departures and sequels agree with a sorted array, %i to a node',
  (nodeSize) => {
    const paths = [
      vi.spyOn(StringLeaves.prototype, 'pastKey'),
      vi.spyOn(Placement.prototype, 'locate'),
      vi.spyOn(StringBranches.prototype, 'pastKeyInTie'),
    ];
    const agrees = fc.property(family, (keys) => {
      const maps = [new TreeMap(stringKeys, [], { nodeSize }), new SortedArrayMap()];
      const steps = [...keys.map((key) => ['set', key]), ...keys.map((key) => ['delete', key])];
      for (const [i, [call, key]] of steps.entries()) {
        const query = keys[(i * 7) % keys.length].slice(0, i % 20);
        const [actual, expected] = maps.map((map) => {
          map[call](key, i);
          const reads = [map.get(key), map.has(query), map.rank(query), [...map.withPrefix(query)]];
          return JSON.stringify(reads);
        });
        expect(actual).toBe(expected);
        if (i % 25 === 0) maps[0].checkInvariants();
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 25, endOnFailure: true });
    for (const path of paths) expect(path).toHaveBeenCalled();
  },
);

test('a short key is found with no string read, and a long one with one', () => {
  const path = (i) => `/${i % 400}/a-folder-with-a-long-name/${i}`;
  for (const [key, reads] of [
    [String, 0],
    [path, 1],
  ]) {
    const map = new TreeMap(stringKeys, numbered(4000, key));
    const keyAt = vi.spyOn(map.tree.leaves, 'keyAt');
    expect(map.get(key(1234))).toBe(1234);
    expect(keyAt).toHaveBeenCalledTimes(reads);
  }
});

test('scans go on across the move from a small tree to a large one', () => {
  const map = new TreeMap(
    stringKeys,
    numbered(512, (i) => `k${1000 + i}`),
  );
  const scans = [map.entries(), map.withPrefix('k', { limit: 3 }), map.range({ lt: 'k1002' })];
  for (const scan of scans) scan.next();
  expect(map.tree).toBeInstanceOf(SmallStringTree);
  map.set('k1000+', -1);
  expect(map.tree).toBeInstanceOf(StringTree);
  expect([...scans[0]]).toHaveLength(512);
  for (const scan of scans.slice(1)) {
    expect([...scan]).toEqual([
      ['k1000+', -1],
      ['k1001', 1],
    ]);
  }
});

test('a range agrees with a sorted array at every pair of edges, as the map changes', () => {
  const edges = Array.from({ length: 23 }, (_, i) => i - 1);
  const allBounds = edges.flatMap((low) =>
    edges.flatMap((high) =>
      ['gt', 'gte'].flatMap((from) => ['lt', 'lte'].map((to) => ({ [from]: low, [to]: high }))),
    ),
  );
  const entries = numbered(11, (i) => 2 * i);
  for (const [i, bounds] of allBounds.entries()) {
    const options = { ...bounds, limit: [undefined, 4, 7][i % 3], reverse: i % 5 === 0 };
    const [actual, expected] = [
      new TreeMap(numberKeys, entries, { nodeSize: 4 }),
      new SortedArrayMap(numberKeys, entries),
    ].map((map) => {
      const seen = [...map.range(options)];
      for (const [key] of map.range(options)) {
        seen.push(key);
        if (key % 6 === 0) map.set(key + 1, 0).delete(key + 2);
      }
      return seen;
    });
    expect(actual, JSON.stringify(options)).toEqual(expected);
  }
});

test.each([
  ['string', stringKeys, (i) => `k${10_000 + i}`],
  ['number', numberKeys, Number],
])('a packed tree of %s keys gives back its nodes as it drains', (_, keyType, key) => {
  const entries = numbered(5600, key);
  const map = new TreeMap(keyType, entries);
  expect(map.tree.leaves.sizes).toEqual(Array(200).fill(28));
  for (const [k, i] of entries) if (i % 20 > 0) map.delete(k);
  expect(map.tree.leaves.sizes.length).toBeLessThan(65);
  expect([...map]).toEqual(entries.filter(([, i]) => i % 20 === 0));
  map.checkInvariants();
});

test.each([
  ['string', stringKeys, (i) => `/${1000 + (i >> 4)}/a-long-folder/${100 + (i % 16)}`],
  ['number', numberKeys, Number],
  ['bigint', bigintKeys, BigInt],
])('deleting any range of %s keys leaves a sound tree', (_, keyType, key) => {
  const entries = numbered(400, key);
  const rank = fc.nat(400);
  const cuts = fc.array(fc.tuple(rank, rank), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.integer({ min: 4, max: 12 }), cuts, (nodeSize, ranges) => {
    const map = new TreeMap(keyType, entries, { nodeSize });
    let left = entries;
    for (const [from, to] of ranges.map((ends) => ends.sort((a, b) => a - b))) {
      map.deleteRange({ gte: key(from), lt: key(to) });
      map.checkInvariants();
      left = left.filter(([, i]) => i < from || i >= to);
    }
    expect([...map.values()].join()).toBe(left.map(([, i]) => i).join());
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a large range goes by whole subtrees', () => {
  const map = new TreeMap(numbered(100_000, Number));
  const select = vi.spyOn(map.tree, 'select');
  expect(map.deleteRange({ gte: 10_007, lt: 90_007 })).toBe(80_000);
  expect(select.mock.calls.length).toBeLessThan(400);
});
