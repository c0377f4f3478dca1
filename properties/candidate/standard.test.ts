import { Map as ImmutableMap } from 'immutable';
import { describe, expect, test } from 'vitest';
import { standardise } from './standard.ts';
import { validateCandidate } from './validate.ts';

function standardOf(fields, options) {
  const candidate = validateCandidate({ name: 'm', ...fields }, 'm');
  const standard = standardise(candidate, fields.create(), options);
  const own = fields.create();
  return { ...standard, own, map: standard.adapt(own) };
}

class OddSet {
  items = new Set();
  set = (key) => this.items.add(key);
  size = () => this.items.size;
  first = () => [...this.items][0];
  keys = () => {
    const keys = this.items.keys();
    return { next: () => keys.next() };
  };
  entries = this.keys;
  [Symbol.iterator] = this.keys;
  clone = () => Object.assign(new OddSet(), { items: this.items });
}

describe.each([
  ['checking', {}],
  ['timing', { timing: ['k', 1] }],
])('for %s', (_, options) => {
  test('size(), bare iterators and bare keys become standard', () => {
    const { map, own, unwrap } = standardOf(
      { create: () => new OddSet(), storesValues: false },
      options,
    );
    expect(map.first()).toBeUndefined();
    map.set('a');
    expect([map.size, map.first(), [...map.keys()]]).toEqual([1, ['a'], ['a']]);
    expect([[...map], [...map.entries()]]).toEqual([[['a']], [['a']]]);
    expect(map.clone().size).toBe(1);
    expect(unwrap(map)).toBe(own);
  });

  test('a skipped method is not offered', () => {
    const { offered } = standardOf({ create: () => new Map(), skip: ['delete'] }, options);
    expect(offered).toContain('get');
    expect(offered).not.toContain('delete');
  });
});

describe('for timing', () => {
  const timing = { timing: ['k', 1] };

  test('a map that does not deviate is left untouched', () => {
    const { map, own, isAsync } = standardOf({ create: () => new Map() }, timing);
    expect(map).toBe(own);
    expect(isAsync).toBe(false);
  });

  test('a persistent map acts as a mutable one', () => {
    const { map, own } = standardOf({ create: () => ImmutableMap(), persistent: true }, timing);
    map.set('a', 1).set('b', 2);
    expect([map.delete('a'), map.delete('a'), [...map]]).toEqual([true, false, [['b', 2]]]);
    expect(own.size).toBe(0);
  });

  test('an asynchronous map is recognised', () => {
    const create = () => ({ set() {}, get: async () => 1 });
    expect(standardOf({ create }, timing).isAsync).toBe(true);
  });
});
