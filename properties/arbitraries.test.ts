import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TreeMap } from '../impls/index.ts';
import { awkwardBounds, awkwardKey, awkwardKeys, awkwardPrefix } from './arbitraries.ts';
import { keyKind } from './steps/key-kinds.ts';

test.each(['string', 'utf8', 'bytes', 'number', 'bigint'])(
  '%s keys come distinct and in order, and their bounds are valid',
  (type) => {
    const property = fc.property(
      awkwardKeys(type),
      awkwardBounds(awkwardKey(type)),
      (keys, bounds) => {
        const map = new TreeMap(
          keyKind(type).keyType,
          keys.map((key, i) => [key, i]),
        );
        expect([...map.values()]).toEqual(keys.map((_, i) => i));
        expect(map.count(bounds)).toBe([...map.range(bounds)].length);
      },
    );
    fc.assert(property, { seed: 1 });
  },
);

test('they show that the prefix and U+FFFF is no bound in UTF-8, and shrink the case', () => {
  const { compare } = keyKind('utf8');
  const property = fc.property(awkwardKeys('utf8'), awkwardPrefix('utf8'), (keys, prefix) =>
    keys.every((key) => !key.startsWith(prefix) || compare(key, `${prefix}\uffff`) < 0),
  );
  const { counterexample } = fc.check(property, { seed: 1 });
  expect(counterexample).toEqual([[expect.stringMatching(/^.{1,2}$/u)], expect.any(String)]);
});

test('a type without keys or prefixes is refused', () => {
  expect(() => awkwardKey('text')).toThrow('choose string, utf8, bytes, number, bigint');
  expect(() => awkwardPrefix('number')).toThrow('number keys have no prefixes');
});
