import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds, numbers, textOver } from '../fixtures/arbitraries.ts';
import { keysOf, mapOf, typedMapOf } from '../fixtures/maps.ts';
import {
  buckets,
  ceilingInGroup,
  customKeys,
  deletePath,
  entriesOf,
  floorInGroup,
  implementationNames,
  longestPathOf,
  nearest,
  numberKeys,
  stringKeys,
  tupleKeys,
  underPath,
  within,
} from '../index.ts';

const distance = (key, x) => (key === x ? 0 : Math.abs(key - x));

/** Keys, a query and a tolerance that is often exactly the distance to a key. */
const floatCases = fc
  .tuple(fc.array(numbers), numbers, numbers, fc.nat(15))
  .map(([keys, x, other, pick]) => [keys, x, distance(keys[pick] ?? other, x)]);

const paths = textOver(['a', '/', '-'], 6);
const pathCases = [fc.array(paths, { maxLength: 40, size: 'max' }), paths];
const separators = fc.constantFrom('/', '//', 'a/a');
const isUnder = (key, path, separator) => key === path || key.startsWith(path + separator);

describe.each(implementationNames)('on %s', (name) => {
  test('nearest is the closer neighbour, if it is within the tolerance', () => {
    const property = fc.property(floatCases, ([keys, x, tolerance]) => {
      const map = typedMapOf(name, numberKeys, keys);
      const sides = [[...map].findLast(([key]) => key <= x), [...map].find(([key]) => key >= x)];
      const close = sides.filter((entry) => entry && distance(entry[0], x) <= tolerance);
      const least = Math.min(...close.map(([key]) => distance(key, x)));
      expect(nearest(map, x, tolerance)).toEqual(close.find(([key]) => distance(key, x) === least));
    });
    holds(property, 300);
  });

  test('within is a filter by distance', () => {
    const property = fc.property(floatCases, ([keys, x, tolerance]) => {
      const map = typedMapOf(name, numberKeys, keys);
      const expected = [...map].filter(([key]) => key === x || Math.abs(key - x) <= tolerance);
      expect([...within(map, x, tolerance)]).toEqual(expected);
    });
    holds(property, 300);
  });

  test('within takes in a key that the rounded bound leaves out', () => {
    expect(keysOf(within(typedMapOf(name, numberKeys, [-1e-20]), 1, 1))).toEqual([-1e-20]);
  });

  test('underPath and deletePath take the path and what goes on from it', () => {
    const property = fc.property(...pathCases, separators, (keys, longPath, separator) => {
      const map = mapOf(name, keys);
      const path = longPath.slice(0, 2);
      const under = [...map].filter(([key]) => isUnder(key, path, separator));
      const rest = [...map].filter(([key]) => !isUnder(key, path, separator));
      expect([...underPath(map, path, separator)]).toEqual(under);
      expect([deletePath(map, path, separator), [...map]]).toEqual([under.length, rest]);
    });
    holds(property);
  });

  test('longestPathOf is the longest key that the path is under', () => {
    const property = fc.property(...pathCases, separators, (keys, path, separator) => {
      const map = mapOf(name, keys);
      const expected = [...map].findLast(([key]) => isUnder(path, key, separator));
      expect(longestPathOf(map, path, separator)).toEqual(expected);
    });
    holds(property, 200);
  });

  test('group lookups see only the keys that match in all but the last part', () => {
    const tuples = fc.tuple(textOver(['a', '\0'], 1), fc.constantFrom(-0, 0, 1), fc.nat(9));
    const property = fc.property(fc.array(tuples, { size: 'medium' }), tuples, (keys, query) => {
      const map = typedMapOf(name, tupleKeys(stringKeys, numberKeys, numberKeys), keys);
      const group = [...map].filter(([key]) => key[0] === query[0] && key[1] === query[1]);
      expect(floorInGroup(map, query)).toEqual(group.findLast(([key]) => key[2] <= query[2]));
      expect(ceilingInGroup(map, query)).toEqual(group.find(([key]) => key[2] >= query[2]));
    });
    holds(property, 60);
  });

  test('buckets pair each key with the next', () => {
    const property = fc.property(fc.array(numbers), (keys) => {
      const map = typedMapOf(name, numberKeys, keys);
      const expected = [...map].map(([from, value], i, all) => ({
        from,
        to: all[i + 1]?.[0],
        value,
      }));
      expect([...buckets(map)]).toEqual(expected);
    });
    holds(property, 30);
  });

  test('buckets follow a change to the map', () => {
    const map = typedMapOf(name, numberKeys, [0, 10, 20]);
    const iterator = buckets(map);
    iterator.next();
    map.set(5, 'new').delete(10);
    expect(iterator.next().value).toEqual({ from: 5, to: 20, value: 'new' });
  });
});

test('a group is what its key type calls equal', () => {
  const anyCase = customKeys((a, b) => stringKeys.compare(a.toLowerCase(), b.toLowerCase()));
  const map = typedMapOf('skip-list', tupleKeys(anyCase, numberKeys), [['Var', 1]]);
  expect(floorInGroup(map, ['VAR', 2])[0]).toEqual(['Var', 1]);
});

test('entriesOf pairs arrays of any kind by index', () => {
  expect(entriesOf(Float64Array.of(1, 2), ['a', undefined])).toEqual([
    [1, 'a'],
    [2, undefined],
  ]);
});

describe('bad input is refused at the call', () => {
  const floats = typedMapOf('sorted-array', numberKeys, [1]);
  const words = mapOf('sorted-array', ['a']);

  test.each([nearest, within])('by %o', (lookup) => {
    expect(() => lookup(floats, 1, -1)).toThrow(RangeError);
    expect(() => lookup(floats, 1, Number.NaN)).toThrow(RangeError);
    expect(() => lookup(floats, Number.NaN, 1)).toThrow(RangeError);
    expect(() => lookup(floats, 1, '1')).toThrow('the tolerance is a string');
    expect(() => lookup(words, 1, Infinity)).toThrow(TypeError);
  });

  test.each([underPath, deletePath, longestPathOf])('by %o', (lookup) => {
    expect(() => lookup(words, 'a', '')).toThrow('the separator is empty');
    expect(() => lookup(words, 'a')).toThrow('the separator is undefined');
    expect(() => lookup(words, 1, '/')).toThrow(TypeError);
    expect(words.size).toBe(1);
  });

  test.each([floorInGroup, ceilingInGroup])('by %o', (lookup) => {
    const pairs = typedMapOf('sorted-array', tupleKeys(stringKeys, numberKeys), []);
    expect(() => lookup(pairs, ['a'])).toThrow('got a tuple of length 1');
    expect(() => lookup(words, 'a')).toThrow('needs tupleKeys');
  });

  test('by entriesOf', () => {
    expect(() => entriesOf([1, 2], ['a'])).toThrow(RangeError);
    expect(() => entriesOf(new Set([1]), new Set([1]))).toThrow(TypeError);
  });
});
