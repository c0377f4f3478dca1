// Questions that people really ask of a map, each of which has a tempting wrong answer.
import { describe, expect, test } from 'vitest';
import { keysOf, mapOf, typedMapOf } from './fixtures/maps.ts';
import {
  bigintKeys,
  buckets,
  deletePath,
  floorInGroup,
  implementationNames,
  longestPathOf,
  nearest,
  numberKeys,
  pinnedKeys,
  prefixBounds,
  prefixView,
  RangeTable,
  SubstringIndex,
  stringKeys,
  Tally,
  tupleKeys,
  underPath,
  within,
} from './index.ts';

describe.each(implementationNames)('%s', (name) => {
  const strings = (...keys) => mapOf(name, keys);
  const numbers = (...keys) => typedMapOf(name, numberKeys, keys);
  const readings = (...keys) => typedMapOf(name, tupleKeys(stringKeys, numberKeys), keys);

  describe('prefixes', () => {
    test('a prefix finds keys that go on with U+FFFF', () => {
      const map = strings('a', 'b', 'b\uffff', 'b\uffffany', 'c');
      expect(keysOf(map.withPrefix('b'))).toEqual(['b', 'b\uffff', 'b\uffffany']);
    });

    test('the upper bound of a prefix is exclusive', () => {
      expect(prefixBounds('city')).toStrictEqual({ gte: 'city', lt: 'citz' });
      expect(keysOf(strings('city', 'citz').range(prefixBounds('city')))).toEqual(['city']);
    });

    test('the upper bound carries past U+FFFF', () => {
      expect(prefixBounds('ab\uffff')).toStrictEqual({ gte: 'ab\uffff', lt: 'ac' });
      expect(strings('ab', 'ab\uffffx', 'ac').count(prefixBounds('ab\uffff'))).toBe(1);
    });

    test.each(['', '\uffff'])('the prefix %j has no upper bound', (prefix) => {
      expect(prefixBounds(prefix)).toStrictEqual({ gte: prefix });
      expect(strings('\uffff\uffff').count(prefixBounds(prefix))).toBe(1);
    });

    test('a prefix finds its whole run', () => {
      const map = strings('111-a', '123-one', '123--four', '125-x');
      expect(keysOf(map.withPrefix('123'))).toEqual(['123--four', '123-one']);
    });

    test('separators keep their place in the order', () => {
      expect([...strings('a0', 'a/b', 'a-b', 'a').keys()]).toEqual(['a', 'a-b', 'a/b', 'a0']);
    });

    test('a view of a view writes through', () => {
      const map = strings('some.string.x', 'some.byte.y');
      const view = prefixView(prefixView(map, 'some.'), 'string.');
      expect([...view.keys()]).toEqual(['x']);
      view.set('z', 9);
      expect(map.get('some.string.z')).toBe(9);
    });

    test('deletePath takes whole segments only', () => {
      const map = strings('x-1', 'x1-1', 'x1111-1');
      expect(deletePath(map, 'x1', '-')).toBe(1);
      expect(keysOf(map)).toEqual(['x-1', 'x1111-1']);
    });

    test('underPath finds whole segments only', () => {
      const map = strings('a.b.name', 'a.b.c.size', 'a.b.cd');
      expect(keysOf(underPath(map, 'a.b.c', '.'))).toEqual(['a.b.c.size']);
    });
  });

  describe('longest prefix', () => {
    const routes = strings('/products', '/products/fruit', '/products/fuzz');

    test.each([
      ['/products/fruit/bananas', '/products/fruit'],
      ['/products/furniture/chairs', '/products'],
      ['/products/f', '/products'],
    ])('of %s is %s', (path, route) => {
      expect(routes.longestPrefixOf(path)[0]).toBe(route);
    });

    test('longestPathOf does not match inside a segment', () => {
      expect(longestPathOf(routes, '/products/fruitcake', '/')[0]).toBe('/products');
    });

    test('a match starts at the first character', () => {
      expect(strings('123456').longestPrefixOf('12345677')[0]).toBe('123456');
      expect(strings('123456').longestPrefixOf('11234567')).toBeUndefined();
    });
  });

  describe('numbers, groups and ranges', () => {
    test('nearest finds what get misses', () => {
      expect(numbers(1).get(Math.tan(Math.PI / 4))).toBeUndefined();
      expect(nearest(numbers(1), Math.tan(Math.PI / 4), 1e-9)[0]).toBe(1);
    });

    test('nearest finds a key that rounds the other way', () => {
      expect(nearest(numbers(1.4999e-6), 1.5001e-6, 1e-6)[0]).toBe(1.4999e-6);
    });

    test('a tie goes to the lower key, whichever was set first', () => {
      expect(nearest(numbers().set(1, 0).set(3, 0), 2)[0]).toBe(1);
      expect(nearest(numbers().set(3, 0).set(1, 0), 2)[0]).toBe(1);
    });

    test('within leaves out a key that only the rounded bound takes in', () => {
      expect([...within(numbers(0.30000000000000004), 0.1, 0.2)]).toEqual([]);
    });

    test('numbers in a group order as numbers', () => {
      const map = readings(...[0, 100, 200, 300].map((n) => ['var2', n]), ['var1', 200]);
      expect(floorInGroup(map, ['var2', 150])[0]).toEqual(['var2', 100]);
      expect(floorInGroup(map, ['var2', 2000])[0]).toEqual(['var2', 300]);
    });

    test('floor stays inside its group', () => {
      expect(floorInGroup(readings(['var1', 200], ['var2', 200]), ['var2', 150])).toBeUndefined();
    });

    test('64-bit integers stay apart', () => {
      const keys = [1n, 2n].map((less) => ['v', 2n ** 63n - less]);
      expect(typedMapOf(name, tupleKeys(stringKeys, bigintKeys), keys).size).toBe(2);
    });

    test('a range table ends where its last range does', () => {
      const table = new RangeTable(name).set(1, 10, 'first').set(11, 30, 'second');
      table.set(31, 100, 'third');
      const found = [0, 10, 11, 100, 101].map((x) => table.get(x));
      expect(found).toEqual([undefined, 'first', 'second', 'third', undefined]);
    });

    test('each bucket ends at the next key', () => {
      expect([...buckets(numbers(0, 12, 20))]).toStrictEqual([
        { from: 0, to: 12, value: 0 },
        { from: 12, to: 20, value: 1 },
        { from: 20, to: undefined, value: 2 },
      ]);
    });
  });

  describe('order, position and ties', () => {
    test('no separator makes two tuples one', () => {
      const keys = ['a- b- c', 'a -b -c'].map((parts) => parts.split(' '));
      expect(typedMapOf(name, tupleKeys(stringKeys, stringKeys, stringKeys), keys).size).toBe(2);
    });

    test('rank and at count distinct keys', () => {
      const map = strings(...'the quick brown fox jumps over the lazy dog'.split(' '));
      expect([map.rank('brown'), map.rank('the'), map.at(3)[0]]).toEqual([0, 7, 'jumps']);
    });

    test('a tally keeps both sides of a tie', () => {
      const tally = new Tally(name);
      for (const letter of 'tree') tally.add(letter);
      expect(tally.top(3)).toEqual(Object.entries({ e: 2, r: 1, t: 1 }));
    });

    test('pinned prefixes sort to the front and the back', () => {
      const keyType = pinnedKeys({ first: ['foo'], last: ['bar'] });
      const map = typedMapOf(name, keyType, ['bar', 'bar1', 'foo', 'jar']);
      expect([...map.keys()]).toEqual(['foo', 'jar', 'bar', 'bar1']);
    });

    test('a substring is found anywhere in a key', () => {
      const index = new SubstringIndex(name).add('10.0.1.7').add('110.0.0.1').add('9.9.9.9');
      expect(index.containing('10.0')).toEqual(['10.0.1.7', '110.0.0.1']);
    });
  });
});
