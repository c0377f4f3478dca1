import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds, keyFamilies, texts } from '../fixtures/arbitraries.ts';
import {
  bigintKeys,
  byteKeys,
  customKeys,
  numberKeys,
  pinnedKeys,
  prefixBounds,
  stringKeys,
  TreeMap,
  tupleKeys,
  utf8Keys,
} from '../index.ts';

const sign = (order) => Math.sign(order) + 0;

describe.each(keyFamilies)('$label keys', ({ keyType, keys, order }) => {
  const { accept, compare, encoding } = keyType;

  test('order as their definition says', () => {
    holds(
      fc.property(keys, keys, (a, b) => sign(compare(a, b)) === sign(order(a, b))),
      2000,
    );
  });

  test.runIf(encoding)('come back from their encoding', () => {
    const { encode, decode } = encoding;
    holds(
      fc.property(keys.map(accept), (key) => {
        expect(decode(encode(key))).toEqual(key);
      }),
      1000,
    );
  });

  test.runIf(encoding)('keep their order when encoded', () => {
    const text = (key) => encoding.encode(accept(key));
    const sameOrder = (a, b) => stringKeys.compare(text(a), text(b)) === sign(order(a, b));
    holds(fc.property(keys, keys, sameOrder), 3000);
  });

  test('never include undefined', () => {
    expect(() => accept(undefined)).toThrow(TypeError);
  });
});

test('bigints keep their order where the number of digits changes', () => {
  const edges = [
    -(2n ** 70_000n),
    -257n,
    -256n,
    -255n,
    -16n,
    -15n,
    -1n,
    0n,
    15n,
    16n,
    2n ** 70_000n,
  ];
  const encoded = edges.map(bigintKeys.encoding.encode);
  expect(encoded.toSorted().map(bigintKeys.encoding.decode)).toEqual(edges);
});

test('a number is no bigint key', () => {
  expect(() => bigintKeys.accept(1)).toThrow('expected a bigint key, got a number');
});

describe('tupleKeys', () => {
  const pair = tupleKeys(stringKeys, numberKeys);

  test.each([[['a']], [['a', 1, 2]], ['a1'], [null]])('refuses %j by naming the shape', (key) => {
    expect(() => pair.accept(key)).toThrow('expected a tuple key [string, number] of length 2');
  });

  test('checks each part as its own type does', () => {
    expect(() => pair.accept([1, 1])).toThrow(TypeError);
    expect(() => pair.accept(['a', Number.NaN])).toThrow(RangeError);
    expect(pair.accept(['a', -0])).toEqual(['a', 0]);
  });

  test('needs key types as its parts', () => {
    expect(() => tupleKeys()).toThrow('takes a key type for each part');
    expect(() => tupleKeys([stringKeys, numberKeys])).toThrow('takes a key type for each part');
    expect(() => tupleKeys(stringKeys, undefined)).toThrow('takes a key type for each part');
  });

  test('has no encoding when a part has none', () => {
    expect(tupleKeys(stringKeys, customKeys(Math.min)).encoding).toBeUndefined();
  });
});

describe('pinnedKeys', () => {
  test('puts a key with the longest prefix that it starts with', () => {
    const { compare } = pinnedKeys({ first: ['a', 'a'], last: ['ab'] });
    expect(['ab1', '0', 'z', 'ac'].sort(compare)).toEqual(['ac', '0', 'z', 'ab1']);
  });

  test('keeps its order when the list that it was given changes', () => {
    const first = ['z'];
    const { compare } = pinnedKeys({ first });
    first.pop();
    expect(['a', 'z'].sort(compare)).toEqual(['z', 'a']);
  });

  test('refuses pins that make no sense', () => {
    expect(() => pinnedKeys({ first: ['a'], last: ['a'] })).toThrow('both first and last');
    expect(() => pinnedKeys({ first: 'foo' })).toThrow('an array of strings as first');
    expect(() => pinnedKeys({ last: [1] })).toThrow('an array of strings as last');
    expect(() => pinnedKeys(['foo'])).toThrow('takes { first, last }, got an array');
  });
});

describe('customKeys', () => {
  test('needs a function', () => {
    expect(() => customKeys('desc')).toThrow('takes a comparator function, got a string');
  });

  test.each([
    [(a, b) => a > b, 'returned a boolean'],
    [(a, b) => a.x - b.x, 'returned NaN'],
    [(a, b) => (a < b ? -1 : 1), 'differs from itself'],
  ])('refuses the first key under the comparator %s', (compare, message) => {
    expect(() => customKeys(compare).accept('key')).toThrow(message);
  });
});

test('prefixBounds holds exactly the strings that start with the prefix', () => {
  const exact = (prefix, key) => {
    const { gte, lt } = prefixBounds(prefix);
    return (key >= gte && (lt === undefined || key < lt)) === key.startsWith(prefix);
  };
  const agrees = (prefix, rest) => exact(prefix, rest) && exact(prefix, prefix + rest);
  holds(fc.property(texts, texts, agrees), 2000);
});

test('a prefix bound follows the order of its key type', () => {
  const past = (prefix) => prefixBounds(prefix, utf8Keys).lt;
  expect(['a\ud7ff', 'a\uffff', 'a\u{10ffff}', '\u{10ffff}'].map(past)).toEqual([
    'a\ue000',
    'a\u{10000}',
    'b',
    undefined,
  ]);
  expect(prefixBounds(Buffer.of(1, 0xff), byteKeys)).toEqual({
    gte: Uint8Array.of(1, 0xff),
    lt: Uint8Array.of(2),
  });
  expect(['a', 'b'].map(prefixBounds)[1]).toEqual({ gte: 'b', lt: 'c' });
  expect(() => prefixBounds(1, numberKeys)).toThrow('these are number keys');
  expect(() => prefixBounds('a', 'utf8')).toThrow('expected a key type');
  expect(() => past('a\ud800')).toThrow('lone surrogate at index 1');
});

test('byte keys of any length are copied on the way in and out', () => {
  const key = new Uint8Array(300_000).fill(7);
  const map = new TreeMap(byteKeys).set(key, 0);
  key[0] = map.first()[0][0] = 9;
  expect(Buffer.compare(map.first()[0], Buffer.alloc(300_000, 7))).toBe(0);
  expect(() => map.get([7])).toThrow('expected a Uint8Array key, got an array');
});
