import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Map as ImmutableMap } from 'immutable';
import { MemoryLevel } from 'memory-level';
import { afterAll, expect, test } from 'vitest';
import { stringKeys, TreeMap } from '../../../impls/index.ts';
import { checkMap } from '../../check-map.ts';
import { evaluate } from '../load.ts';
import { inferModule } from './infer-module.ts';

const out = mkdtempSync(join(tmpdir(), 'mapcheck-infer-'));
afterAll(() => rmSync(out, { recursive: true }));

/** Infers a candidate from the exports, and holds it to the checker, as no guess may fail. */
async function infer(exports, exportName) {
  const inferred = await inferModule(exports, {
    module: 'lib',
    exportName,
    attempt: async () => {},
  });
  const library = inferred.access.reduce((object, name) => object[name], exports);
  const candidate = evaluate(inferred.code, inferred.local, library);
  await checkMap(candidate, { seed: 1, runs: 6, out });
  const calls = Object.fromEntries(inferred.findings.matches.map((it) => [it.method, it.call]));
  return { ...inferred.findings, access: inferred.access, candidate, calls };
}

/** A correct map with every convention that the interface does not have. */
class Foreign {
  #tree;
  constructor(compare) {
    if (typeof compare !== 'function') throw new TypeError('give a comparator');
    this.#tree = new TreeMap(compare);
  }
  #node = (entry) => (entry ? { k: entry[0], payload: entry[1] } : null);
  insert(key, value) {
    if (!this.#tree.has(key)) this.#tree.set(key, value);
  }
  find = (key) => this.#node(this.#tree.has(key) && [key, this.#tree.get(key)]);
  remove(key) {
    if (!this.#tree.delete(key)) throw new Error('no such key');
  }
  count = () => this.#tree.size;
  minKey = () => this.#tree.first()[0];
  lowerBound = (key) => this.#node(this.#tree.floor(key));
  forEach(visit) {
    for (const [key, value] of this.#tree) if (visit(key, value)) return;
  }
  deleteRange = (low, high) => this.#tree.deleteRange({ gte: low, lt: high });
}

test('methods are matched by their answers, whatever the conventions', async () => {
  const { calls, from, mismatches } = await infer({ Foreign });
  expect(from).toBe('new Foreign(keyType.compare)');
  expect(calls).toEqual({
    set: 'insert(key, value)',
    get: 'find(key)',
    has: 'find(key)',
    delete: 'remove(key)',
    size: 'count()',
    forEach: 'forEach(visit)',
    first: 'minKey()',
    floor: 'lowerBound(key)',
  });
  expect(mismatches).toMatchObject([
    { method: 'deleteRange', call: "deleteRange({ gte: 'do', lte: 'ta' })" },
  ]);
});

test('a range with an open end looks up no value, as that could disturb an iterator', async () => {
  let lookups = 0;
  class Ranged {
    #tree = new TreeMap();
    put = (key, value) => void this.#tree.set(key, value);
    get = (key) => ++lookups && this.#tree.get(key);
    min = () => this.#tree.first()?.[0];
    max = () => this.#tree.last()?.[0];
    getRange = (gte, lte) => [...this.#tree.range({ gte, lte })];
  }
  const map = (await infer({ Ranged }, 'Ranged')).candidate.create(stringKeys);
  for (const key of 'abc') map.set(key, 1);
  lookups = 0;
  expect([map.range({ gt: 'a', reverse: true }).join(), lookups]).toEqual(['c,1,b,1', 0]);
});

test('a factory of sets, under a CommonJS default, is unordered and stores no values', async () => {
  const words = () => {
    const set = new Set();
    const find = (prefix) => [...set].filter((word) => word.startsWith(prefix));
    const add = (word) => set.add(`${word}`);
    return {
      add,
      contains: (word) => set.has(word),
      find,
      complete: (prefix) => find(prefix).slice(0, 50),
    };
  };
  const { candidate, access, calls } = await infer({ default: { default: words } });
  expect(access).toEqual(['default', 'default']);
  expect(candidate).toMatchObject({ storesValues: false, ordered: false, keyTypes: ['string'] });
  expect(calls.withPrefix).toBe('find(key)');
});

test('an insert that keeps a hidden second copy of a key is guarded', async () => {
  class Bag {
    #keys = [];
    insert = (key) => void this.#keys.push(key);
    has = (key) => this.#keys.includes(key);
    remove = (key) => this.has(key) && this.#keys.splice(this.#keys.indexOf(key), 1).length > 0;
  }
  const map = (await infer({ Bag }, 'Bag')).candidate.create();
  map.set('a');
  map.set('a');
  expect([map.delete('a'), map.has('a')]).toEqual([true, false]);
});

test('a search that stops at a number of its own is not taken for withPrefix', async () => {
  class Words extends Set {
    complete = (prefix) => [...this].filter((word) => word.startsWith(prefix)).slice(0, 50);
  }
  expect((await infer({ Words })).mismatches).toMatchObject([{ method: 'withPrefix' }]);
});

test('what a library leaves out by convention is declared, and noted', async () => {
  class Folded {
    #map = new Map();
    set = (key, value) => this.#map.set(key.toLowerCase(), value);
    get = (key) => this.#map.get(key.toLowerCase()) ?? null;
  }
  const { candidate, notes } = await infer({ Folded }, 'Folded');
  expect(['a', 'A'].map(candidate.acceptsKey)).toEqual([true, false]);
  expect([0, undefined, null].map(candidate.acceptsValue)).toEqual([true, true, false]);
  expect(notes).toEqual([
    expect.stringContaining('acceptsKey'),
    expect.stringContaining('acceptsValue'),
  ]);
});

test('a fault beyond the plain keys is left for the check, which names the field', async () => {
  class Lossy extends Map {
    get = (key) => super.get(key) || undefined;
  }
  const inferred = await inferModule({ Lossy }, { module: 'lib', attempt: async () => {} });
  const candidate = evaluate(inferred.code, inferred.local, Lossy);
  expect([0, false].map(candidate.acceptsValue)).toEqual([true, true]);
  await expect(checkMap(candidate, { seed: 1, runs: 200, out })).rejects.toThrow(
    'with acceptsValue',
  );
});

test('an asynchronous store in byte order is recognised', async () => {
  const { candidate, calls } = await infer({ MemoryLevel });
  expect(candidate.keyTypes).toEqual(['utf8']);
  expect([1, 'a'].map(candidate.acceptsValue)).toEqual([false, true]);
  expect(calls).toMatchObject({
    set: 'put(key, value)',
    range: expect.stringMatching(/^iterator/),
  });
});

test('a persistent map is recognised', async () => {
  const { candidate } = await infer({ Map: ImmutableMap }, 'Map');
  expect(candidate).toMatchObject({ persistent: true, ordered: false });
});

test('of several maps the best is taken, and a function that is no map is never called', async () => {
  let calls = 0;
  const { notes } = await infer({ wipe: () => calls++, Plain: Map, Sorted: TreeMap });
  expect(notes[0]).toBe('Sorted was taken for the map. Name another as lib#NAME: Plain.');
  expect(calls).toBe(0);
});

test('a store that its instances share is never deleted from', async () => {
  const shared = new Map([['precious', 1]]);
  await expect(infer({ default: () => shared })).rejects.toThrow('found no map in lib');
  expect(shared.has('precious')).toBe(true);
});
