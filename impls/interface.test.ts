import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds, keyFamilies } from './fixtures/arbitraries.ts';
import { comparingMaps, keysOf, mapOf, typedMapOf } from './fixtures/maps.ts';
import {
  createMap,
  customKeys,
  implementationNames,
  numberKeys,
  prefixBounds,
  stringKeys,
  tupleKeys,
} from './index.ts';
import { mapClass } from './registry.ts';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** A map with small nodes after a bulk load and some writes, and the entries it should hold. */
function afterWrites(name, { keyType, order }, loaded, writes) {
  const entries = loaded.map((key, index) => [keyType.accept(key), index]);
  const map = new (mapClass(name))(keyType, entries, { nodeSize: 4 });
  let expected = [];
  const drop = (key) => {
    expected = expected.filter(([other]) => order(other, key) !== 0);
  };
  for (const entry of entries) {
    drop(entry[0]);
    expected.push(entry);
  }
  for (const [key, removes] of writes) {
    const victim = expected[removes % (expected.length + 1)]?.[0] ?? key;
    map.rank(key);
    drop(removes === null ? key : victim);
    if (removes === null) expected.push([keyType.accept(key), undefined]);
    if (removes === null) map.set(key, undefined);
    else map.delete(victim);
  }
  map.checkInvariants();
  return { map, expected: expected.sort(([a], [b]) => order(a, b)) };
}

const histories = (keys) => [
  fc.array(keys, { maxLength: 60, size: 'max' }),
  fc.array(fc.tuple(keys, fc.option(fc.nat(), { freq: 2 })), { maxLength: 80, size: 'max' }),
];

describe.each(implementationNames)('%s', (name) => {
  const families = keyFamilies.filter(
    ({ keyType }) => keyType.encoding || comparingMaps.includes(name),
  );

  test.each(families)('answers ordered queries on $label keys as a sorted list does', (family) => {
    const { keys, order } = family;
    const property = fc.property(...histories(keys), keys, keys, (loaded, writes, x, y) => {
      const { map, expected } = afterWrites(name, family, loaded, writes);
      expect([...map.clone()]).toEqual(expected);
      expect(expected.map((_, index) => map.at(index))).toEqual(expected);
      expect([map.first(), map.last()]).toEqual([expected.at(0), expected.at(-1)]);
      for (const query of [x, ...keysOf(expected).slice(1, 3), ...keysOf(expected).slice(-1)]) {
        const side = (...signs) =>
          expected.filter(([key]) => signs.includes(Math.sign(order(key, query))));
        expect([map.lower(query), map.floor(query)]).toEqual([side(-1).at(-1), side(-1, 0).at(-1)]);
        expect([map.ceiling(query), map.higher(query)]).toEqual([side(0, 1)[0], side(1)[0]]);
        expect([map.has(query), map.get(query)]).toEqual([side(0).length > 0, side(0)[0]?.[1]]);
        expect([map.rank(query), map.count({ gt: query })]).toEqual([
          side(-1).length,
          side(1).length,
        ]);
        expect([...map.range({ lte: query, reverse: true })]).toEqual(side(-1, 0).reverse());
      }
      const between = expected.filter(([key]) => order(key, x) >= 0 && order(key, y) < 0);
      expect([...map.range({ gte: x, lt: y, limit: 20 })]).toEqual(between.slice(0, 20));
      expect(map.deleteRange({ gte: x, lt: y })).toBe(between.length);
      expect([...map]).toEqual(expected.filter((entry) => !between.includes(entry)));
    });
    holds(property, 15);
  });

  const withPrefixes = keyFamilies.filter(({ keyType }) => keyType.pastPrefix);

  test.each(withPrefixes)('answers prefix queries on $label keys as a filter does', (family) => {
    const { keys, keyType } = family;
    const startsWith = (key, start) => unitsOf(start).every((unit, i) => unitsOf(key)[i] === unit);
    const unitsOf = (key) => (keyType === stringKeys ? key.split('') : [...key]);
    const property = fc.property(...histories(keys), keys, (loaded, writes, text) => {
      const { map, expected } = afterWrites(name, family, loaded, writes);
      const prefix = text.slice(
        0,
        typeof text === 'string' ? unitsOf(text).slice(0, 2).join('').length : 2,
      );
      const under = expected.filter(([key]) => startsWith(key, prefix));
      const above = expected.filter(([key]) => startsWith(text, key));
      expect([...map.range(prefixBounds(prefix, keyType))]).toEqual(under);
      expect([...map.withPrefix(prefix)]).toEqual(under);
      expect([...map.withPrefix(prefix, { reverse: true, limit: 1 })]).toEqual(under.slice(-1));
      expect(map.hasPrefix(prefix)).toBe(under.length > 0);
      expect([...map.prefixesOf(text)]).toEqual(above);
      expect(map.longestPrefixOf(text)).toEqual(above.at(-1));
      expect([map.countPrefix(prefix), map.deletePrefix(prefix)]).toEqual([
        under.length,
        under.length,
      ]);
      expect(map.size).toBe(expected.length - under.length);
    });
    holds(property, 40);
  });

  test('iterates as the built-in Map does, in key order', () => {
    const map = mapOf(name, ['b', '__proto__', '']);
    const calls = [];
    map.forEach(function (...given) {
      calls.push([this, ...given]);
    }, 'self');
    expect(calls[0]).toEqual(['self', 2, '', map]);
    expect([...map.keys(), ...map.values()]).toEqual(['', '__proto__', 'b', 2, 1, 0]);
    map.clear();
    expect([map.size, ...map.set('c', 3)]).toEqual([0, ['c', 3]]);
  });

  test('takes positions as Array.prototype.at does', () => {
    const map = mapOf(name, ['a', 'b', 'c']);
    for (const index of [-4, -3, -1, -0.5, 1.9, 3, Number.NaN, Infinity, -Infinity]) {
      expect(map.at(index)).toEqual([...map].at(index));
    }
  });

  test('applies every bound that it is given', () => {
    const map = typedMapOf(name, numberKeys, upTo(6));
    expect(keysOf(map.range({ gt: 1, gte: 1, lt: 5, lte: 3 }))).toEqual([2, 3]);
    expect(keysOf(map.range({ gt: 0, gte: 2, lt: 3, lte: 3 }))).toEqual([2]);
    expect([map.count({ gt: 4, lt: 2 }), map.count(), map.deleteRange()]).toEqual([0, 6, 6]);
  });

  test('keeps a clone apart from its original', () => {
    const map = mapOf(name, ['a', 'b']);
    const copy = map.clone().set('c', 2);
    map.delete('a');
    expect([keysOf(map), keysOf(copy)]).toEqual([['b'], ['a', 'b', 'c']]);
  });

  test('copies tuples on the way in and out', () => {
    const key = ['a', [1]];
    const map = createMap(name, tupleKeys(stringKeys, tupleKeys(numberKeys))).set(key, 'value');
    for (const handed of [key, map.first()[0], map.at(0)[0], ...map.keys()]) handed[1][0] = 9;
    expect([...map]).toEqual([[['a', [1]], 'value']]);
  });

  test('refuses bad input and stays as it was', () => {
    const words = mapOf(name, ['a']);
    const numbers = typedMapOf(name, numberKeys, [-0]);
    for (const method of ['get', 'has', 'set', 'delete', 'floor', 'higher', 'rank']) {
      expect(() => words[method](1)).toThrow(TypeError);
      expect(() => numbers[method](Number.NaN)).toThrow(RangeError);
    }
    for (const method of ['withPrefix', 'hasPrefix', 'countPrefix', 'deletePrefix', 'prefixesOf']) {
      expect(() => words[method](undefined)).toThrow('expected a string key');
      expect(() => numbers[method]('')).toThrow('need stringKeys');
    }
    expect(() => words.deleteRange({ gte: '', lt: 1 })).toThrow(TypeError);
    expect(() => words.range(null)).toThrow('expected an object of options');
    expect(() => words.range({ limit: '1' })).toThrow(TypeError);
    expect(() => words.withPrefix('', { limit: -1 })).toThrow(RangeError);
    expect(() => words.forEach({})).toThrow('takes a function');
    expect(() => createMap(name, stringKeys, ['ab'])).toThrow('give [key, value] pairs');
    expect([...words, ...numbers]).toEqual([
      ['a', 0],
      [0, 0],
    ]);
  });

  test.each([false, true])('goes on from the last key returned, with reverse %s', (reverse) => {
    const map = typedMapOf(name, numberKeys, [10, 20, 30, 40, 50]);
    const mirrored = (key) => (reverse ? 60 - key : key);
    const entries = map.range({ reverse });
    expect(entries.next().value[0]).toBe(mirrored(10));
    map.delete(mirrored(10));
    map.delete(mirrored(20));
    map.set(mirrored(30), 'changed');
    expect(entries.next().value).toEqual([mirrored(30), 'changed']);
    map.set(mirrored(25), 'behind').set(mirrored(35), 'ahead');
    expect(entries.next().value).toEqual([mirrored(35), 'ahead']);
    map.clear();
    expect(entries.next().done).toBe(true);
    map.set(mirrored(55), 'too late');
    expect(entries.next().done).toBe(true);
  });

  test('can be drained from inside its own loop', () => {
    const map = typedMapOf(name, numberKeys, upTo(5000));
    const drained = Array.from(map.keys(), (key) => map.delete(key) && key);
    expect([drained, map.size]).toEqual([upTo(5000), 0]);
  });
});

describe('a custom order', () => {
  test.each(implementationNames.filter((name) => !comparingMaps.includes(name)))(
    'is refused by %s when it is created',
    (name) => {
      expect(() => createMap(name, customKeys(Math.min))).toThrow('no encoding');
    },
  );

  test.each(comparingMaps)('leaves %s unchanged, wherever in a call it fails', (name) => {
    let calls = Infinity;
    const keyType = customKeys((a, b) => (calls-- > 0 ? a - b : Number.NaN));
    const writes = [
      (map) => map.set(7.5, 0),
      (map) => map.delete(7),
      (map) => map.deleteRange({ gte: 5, lt: 9 }),
    ];
    for (const write of writes) {
      const map = typedMapOf(name, keyType, upTo(40));
      for (let allowed = 0; map.size === 40; allowed++) {
        calls = allowed;
        try {
          write(map);
        } catch (error) {
          calls = Infinity;
          expect(error.message).toMatch('the comparator returned NaN');
          expect(keysOf(map)).toEqual(upTo(40));
        }
        calls = Infinity;
        map.checkInvariants();
      }
    }
  });
});

test('an unknown map name gets the list of names', () => {
  expect(() => createMap('toString')).toThrow('no map named "toString"; choose from tree, trie');
});
