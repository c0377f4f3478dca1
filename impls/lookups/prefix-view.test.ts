import { expect, test } from 'vitest';
import { checkMap } from '../../properties/index.ts';
import { keyLimitOf, keysOf, mapOf } from '../fixtures/maps.ts';
import { createMap, implementationNames, numberKeys, prefixView } from '../index.ts';

// The prefix ends in U+FFFF, so its upper bound carries. The others lie close on both sides of it.
const prefix = 'p/\uffff';
const neighbours = ['', 'p', 'p/', 'p/\ufffe\uffff', 'p0', 'p0a', 'q'];

/** A nested view. Its parent changes before every call, and takes every other write directly. */
function restlessView(name) {
  const parent = createMap(name);
  const view = prefixView(prefixView(parent, prefix.slice(0, 1)), prefix.slice(1));
  const direct = {
    set: (key, value) => parent.set(prefix + key, value),
    delete: (key) => parent.delete(prefix + key),
  };
  let calls = 0;
  return new Proxy(view, {
    get(_, property) {
      const member = view[property];
      if (typeof member !== 'function') return member;
      return (...given) => {
        const neighbour = neighbours[calls++ % neighbours.length];
        if (!parent.delete(neighbour)) parent.set(neighbour, 'outside');
        const method =
          calls % 2 === 0 && Object.hasOwn(direct, property) ? direct[property] : member;
        return method.apply(view, given);
      };
    },
  });
}

test.each(implementationNames)(
  'a view of %s passes the map checks as its parent changes',
  (name) => {
    const candidate = {
      name: `view of ${name}`,
      create: () => restlessView(name),
      acceptsKey: (key) => prefix.length + key.length <= keyLimitOf(name),
      liveIterators: true,
      invariants: (view) => view.checkInvariants(),
    };
    return checkMap(candidate, { seed: 1, runs: 30 });
  },
);

test('a view leaves the keys around it alone', () => {
  const parent = mapOf('tree', [...neighbours, prefix, `${prefix}a`]);
  const view = prefixView(parent, prefix);
  expect([view.deleteRange({ gt: '' }), view.deletePrefix('')]).toEqual([1, 1]);
  view.set('b', 1).clear();
  expect(keysOf(parent)).toEqual(neighbours);
});

test('a clone of a view is independent of the parent', () => {
  const parent = mapOf('trie', ['a1', 'b1']);
  const copy = prefixView(parent, 'a').clone().set('2', 2);
  parent.delete('a1');
  expect([keysOf(copy), keysOf(parent)]).toEqual([['1', '2'], ['b1']]);
});

test('views nest to any depth', () => {
  const parent = createMap('tree');
  let view = parent;
  for (let depth = 0; depth < 50_000; depth++) view = prefixView(view, 'a');
  view.set('', 1);
  expect(parent.first()[0]).toHaveLength(50_000);
});

test('a view needs string keys and a string prefix', () => {
  expect(() => prefixView(createMap('tree', numberKeys), '')).toThrow(
    'needs a map with stringKeys',
  );
  expect(() => prefixView(createMap('tree'), 1)).toThrow(TypeError);
  expect(() => prefixView(createMap('tree'), 'a').set(1, 1)).toThrow(TypeError);
});
