import assert from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { comparingMaps, keysOf, mapOf, typedMapOf } from './fixtures/maps.ts';
import {
  bigintKeys,
  buckets,
  createMap,
  implementationNames,
  numberKeys,
  prefixView,
  RangeTable,
  stringKeys,
  TreeMap,
  TrieMap,
  underPath,
  utf8Keys,
  within,
} from './index.ts';
import { mapClass } from './registry.ts';
import { StringTree } from './tree/string-tree.ts';

const numbered = (count) => Array.from({ length: count }, (_, i) => [`k${1000 + i}`, i]);

describe.each(implementationNames)('%s', (name) => {
  const Class = mapClass(name);

  test('refuses misnamed options in every method that takes them, and loses nothing', () => {
    const map = mapOf(name, ['a', 'b']);
    class Window {
      get from() {
        return 'x';
      }
    }
    const wrong = [
      ...[['x', 'y'], [], new Date(), new Set(['x']), new Window(), { lower: 'x' }],
      ...['from', 'to', 'start', 'end', 'min', 'max', 'let', 'ge', 'tle', 'GTE', 'limits'].map(
        (field) => ({ gte: 'a', [field]: 'b' }),
      ),
    ];
    for (const options of wrong) {
      for (const method of ['range', 'count', 'deleteRange']) {
        expect(() => map[method](options)).toThrow(TypeError);
        expect(() => prefixView(map, '')[method](options)).toThrow(TypeError);
      }
      expect(() => map.withPrefix('', options)).toThrow(TypeError);
    }
    expect(() => map.range({ start: 'b' })).toThrow('limit), got the unknown option "start"');
    const harmless = [{}, { gte: 'b', signal: 1, id: 2 }, { gt: undefined }, { reverse: true }];
    expect(harmless.map((options) => map.count(options))).toEqual([2, 1, 2, 2]);
  });

  test('takes the key type from another map, or from the first key', () => {
    const keyTypeOf = (...given) => new Class(...given).keyType;
    for (const empty of [null, undefined, [], new Map()]) expect(keyTypeOf(empty)).toBe(stringKeys);
    expect(keyTypeOf([[1n, 0]])).toBe(bigintKeys);
    expect(keyTypeOf(new TreeMap(utf8Keys))).toBe(utf8Keys);
    expect(keyTypeOf(numberKeys, null)).toBe(numberKeys);
    expect(keysOf(createMap(name, new Set([10, 9]).entries()))).toEqual([9, 10]);
    expect(() => new Class([[new Date(), 0]])).toThrow('the first key is an object; give a key');
    expect(() => new Class(new Set([1, 'a']).entries())).toThrow('expected a number key');
    expect(() => new Class({ a: 1 })).toThrow('expected a key type, a comparator or');
    expect(() => new Class(['ab'])).toThrow('give [key, value] pairs');
    expect(() => new Class([], Math.min)).toThrow('entries come after it');
  });

  test('getOrInsert keeps a stored value, undefined included', () => {
    const map = new Class([['a', undefined]]);
    expect([map.getOrInsert('a', 1), map.getOrInsert('b', 2)]).toEqual([undefined, 2]);
    expect(map.getOrInsertComputed('b', assert.fail)).toBe(2);
    expect(() => map.getOrInsertComputed('b', 3)).toThrow('takes a function');
    expect(() => map.getOrInsertComputed('c', assert.fail)).toThrow('c');
    expect(keysOf(map)).toEqual(['a', 'b']);
    expect(new Class(numberKeys).getOrInsertComputed(-0, (key) => key)).toBe(0);
  });

  test('getOrInsertComputed lets the callback read and change the map', () => {
    const map = new Class(stringKeys, [], { nodeSize: 4 });
    const meddlers = [
      () => {},
      () => map.floor('k1003'),
      () => map.at(0),
      (key) => map.set(key, 'overwritten'),
      (key) => map.set(`${key}+`, 0).delete(`${key}+`),
    ];
    const entries = numbered(200);
    const keys = map.keys();
    map.getOrInsertComputed('', () => map.clear());
    keys.next();
    for (let i = 0; i < 200; i++) {
      const [key, value] = entries[(i * 37) % 200];
      map.getOrInsertComputed(key, () => [meddlers[i % 5](key), value][1]);
    }
    map.checkInvariants();
    expect([...map]).toEqual([['', undefined], ...entries]);
    expect([...keys]).toEqual(keysOf(entries));
  });

  test('setMany and deleteMany check every key first, and take the map itself', () => {
    const map = new Class().setMany(numbered(3).reverse());
    expect(() => map.setMany(new Set(['a', 1]).entries())).toThrow(TypeError);
    expect(() => map.deleteMany(['k1000', 1])).toThrow(TypeError);
    expect(() => map.deleteMany('k1000')).toThrow('expected a list of keys');
    expect(map.setMany([['k1001', 7]]).deleteMany(['k1000', 'k1000', 'z'])).toBe(1);
    expect([...map.setMany(map).values()]).toEqual([7, 2]);
    expect([map.deleteMany(map.keys()), map.size]).toEqual([2, 0]);
  });

  test('goes through JSON and back', () => {
    const map = typedMapOf(name, numberKeys, [10, 9]);
    expect(JSON.stringify(map)).toBe('[[9,1],[10,0]]');
    expect(new Class(JSON.parse(JSON.stringify(map)))).toEqual(map);
  });

  test('prints as a Map does', () => {
    const map = new Class([['a', { b: 1 }]]);
    expect(inspect(map)).toBe(`${Class.name}(1) { 'a' => { b: 1 } }`);
    expect(inspect([map], { depth: 0 })).toBe(`[ [${Class.name}] ]`);
    expect(inspect(map.set('a', [map]), { depth: null })).toMatch("'a' => [ [Circular] ]");
    expect(String(map)).toBe(`[object ${Class.name}]`);
    const large = numbered(150);
    expect(inspect(new Class(large))).toBe(inspect(new Map(large)).replace('Map', Class.name));
  });

  test('equals a map with the same entries, whatever its history, and no other', () => {
    const map = new Class(numbered(40));
    const churned = new Class(stringKeys, numbered(900).reverse(), { nodeSize: 4 });
    churned.deleteRange({ gte: 'k1040' });
    for (const same of [map.clone(), churned]) {
      assert.deepStrictEqual(map, same);
      expect(map).toStrictEqual(same);
    }
    const others = [map.clone().set('k1039', -1), new Class(numbered(39)), new Class()];
    for (const other of others) {
      assert.notDeepEqual(map, other);
      expect(isDeepStrictEqual(map, other)).toBe(false);
      expect(() => expect(map).toEqual(other)).toThrow('to deeply equal');
    }
  });

  test('every iterator goes on after a break', () => {
    const words = mapOf(name, ['a', 'a/', 'a/b']);
    const numbers = typedMapOf(name, numberKeys, [1, 2, 3]);
    const ranges = new RangeTable(name).set(1, 1, 0).set(2, 2, 0).set(3, 3, 0);
    const iterators = [words, prefixView(words, 'a')].flatMap((map) => [
      ...[map.entries(), map.keys(), map.values(), map.range({ reverse: true })],
      ...[map.withPrefix(''), map.prefixesOf(map.last()[0])],
    ]);
    iterators.push(underPath(words, 'a', '/'), within(numbers, 2, 1), buckets(numbers));
    for (const iterator of [...iterators, ranges[Symbol.iterator]()]) {
      for (const _ of iterator) break;
      expect([...iterator]).toHaveLength(2);
    }
  });
});

test.each(comparingMaps)('%s takes a comparator in place of a key type', (name) => {
  const map = createMap(name, (a, b) => b - a, new Set([1, 2]).entries());
  expect(keysOf(new TreeMap(map).set(3, 0))).toEqual([3, 2, 1]);
});

test('maps of two classes are not equal', () => {
  expect(isDeepStrictEqual(new TreeMap(), new TrieMap())).toBe(false);
  expect(new TreeMap()).not.toEqual(new TrieMap());
});

test('getOrInsert searches the tree once', () => {
  const map = new TreeMap(numbered(600));
  const descend = vi.spyOn(StringTree.prototype, 'descend');
  map.getOrInsert('new', 0);
  expect(descend).toHaveBeenCalledTimes(1);
});

test.each(implementationNames)(
  '%s works through a Proxy, as reactive stores and spies wrap it',
  (name) => {
    const map = new Proxy(createMap(name), {});
    map.set('b', 2).set('a', 1).set('c', 3).delete('c');
    expect([map.floor('bb'), [...map.clone()], [...map.withPrefix('a')]]).toEqual([
      ['b', 2],
      [
        ['a', 1],
        ['b', 2],
      ],
      [['a', 1]],
    ]);
  },
);
