import { describe, expect, test } from 'vitest';
import { faultyMaps } from '../../tools/faulty/index.ts';
import { PlainMap } from '../../tools/faulty/plain-map.ts';
import { loadCandidate } from '../candidate/load.ts';
import { checkHere } from '../fixtures/check-here.ts';
import { check } from './check.ts';
import { localHost } from './host.ts';

/** A right map that offers only these methods. */
function offering(...names) {
  const map = new PlainMap();
  return Object.fromEntries(['set', ...names].map((name) => [name, map[name].bind(map)]));
}

function refusing(isRefused) {
  return new (class extends PlainMap {
    set(key, value) {
      if (isRefused(key, value)) throw new Error('refused');
      super.set(key, value);
    }
    place(key) {
      if (isRefused(key, 'v')) throw new Error('refused');
      return super.place(key);
    }
  })();
}

describe('no false alarm on', () => {
  const odd = {
    'the native Map': {
      create: () => new Map(),
      ordered: false,
      liveIterators: true,
      keyTypes: ['string', 'number'],
    },
    'a native Set': {
      create() {
        const set = new Set();
        return Object.assign(set, { set: set.add });
      },
      ordered: false,
      storesValues: false,
    },
    'a map with only has': { create: () => offering('has') },
    'a map with only delete': { create: () => offering('delete') },
    'a map that keeps -0': { create: () => new PlainMap(), keyTypes: ['number'] },
    'bare iterators of frozen entries': {
      create() {
        const map = offering('entries');
        const entries = () => {
          const iterator = map.entries().map(Object.freeze).values();
          return { next: () => iterator.next() };
        };
        return { ...map, entries };
      },
    },
    'arrays from a map with live iterators': { create: () => new PlainMap(), liveIterators: true },
    'a cache that reorders itself when it is read': {
      create: () =>
        new (class extends Map {
          get(key) {
            const value = super.get(key);
            if (this.delete(key)) this.set(key, value);
            return value;
          }
        })(),
      ordered: false,
    },
    'a map of digits only': {
      create: () => refusing((key) => !/^\d+$/.test(key)),
      acceptsKey: (key) => /^\d+$/.test(key),
    },
    'a map of string values only': {
      create: () => refusing((_, value) => typeof value !== 'string'),
      acceptsValue: (value) => typeof value === 'string',
    },
  };

  test.each(Object.entries(odd))('%s', async (_, candidate) => {
    const { failures, coverage } = await checkHere(candidate);
    expect(failures).toEqual([]);
    expect(coverage.steps).toBeGreaterThan(3000);
  });

  test('a map that recurses along its keys, which gets a note', async () => {
    const depth = (key) => (key === '' ? 0 : depth(key.slice(1)) + 1);
    const create = () => refusing((key) => key.length > 9000 && depth(key.repeat(8)) < 0);
    const { failures, coverage } = await checkHere({ create }, { budget: { runs: 300 } });
    expect(failures).toEqual([]);
    expect(coverage.notes).toEqual([expect.stringContaining('ran out of stack')]);
  });
});

describe('a pass', () => {
  test('lists what is missing as not offered', async () => {
    const { coverage } = await checkHere({ create: () => offering('has', 'floor') });
    expect(Object.keys(coverage.methods)).toEqual(['set', 'has', 'floor']);
    expect(coverage.notOffered).toContain('get');
  });

  test('has met every edge case', async () => {
    const host = localHost(await loadCandidate({ kind: 'built-in', name: 'sorted-array' }));
    const { edgeCases } = (await check(host, {}, { seed: 2, budget: { runs: 500 } })).coverage;
    const named = ['U+FFFF', 'empty prefix', 'tie', 'tolerance boundary', 'iterator step'];
    expect(Object.keys(edgeCases)).toEqual(expect.arrayContaining(named));
    expect(Object.keys(edgeCases).filter((name) => edgeCases[name] === 0)).toEqual([]);
  });

  test('tries each key type however short the time, and names one that it could not', async () => {
    const candidate = { create: () => new PlainMap(), keyTypes: ['string', 'number', 'bigint'] };
    const brief = await checkHere(candidate, { budget: { seconds: 1e-6 } });
    expect(brief.coverage.keyTypes).toEqual(candidate.keyTypes);
    expect(brief.coverage.notes).toEqual([expect.stringContaining('did not fit')]);
    const narrow = await checkHere(
      { ...candidate, acceptsKey: (key) => typeof key !== 'string' },
      { budget: { runs: 20 } },
    );
    expect(narrow.coverage.notes).toEqual([expect.stringContaining('No string keys were tried')]);
  });

  test('repeats exactly with the same seed and runs', async () => {
    const candidate = { create: () => new PlainMap() };
    const first = await checkHere(candidate);
    expect(await checkHere(candidate)).toEqual(first);
    expect(await checkHere(candidate, { seed: 2 })).not.toEqual(first);
  });
});

describe('failures', () => {
  test.each([
    ['prefix scan stops at the prefix and U+FFFF', 2],
    ['only the first 64 units are compared', 2],
    ['numbers order as text', 2],
    ['a stored undefined counts as absent', 2],
    ['the cached floor outlives clear', 4],
    ['first returns the stored pair', 3],
    ['trie: merge joins the edges in the wrong order', 4],
    ['bulk load keeps the first duplicate', 2],
    ['the first position cannot be counted from the end', 2],
  ])('%s is reported once, in at most 1.5 times %i steps', async (name, steps) => {
    const host = localHost(faultyMaps.find((map) => map.name === name));
    const { failures } = await check(host, {}, { seed: 1, budget: { runs: 400 } });
    expect(failures).toMatchObject([{ minimal: true }]);
    expect(failures[0].steps.length).toBeLessThanOrEqual(1.5 * steps);
  });

  test('three separate faults are each reported', async () => {
    class ThreeFaults extends PlainMap {
      floor = (key) => this.entryAt(this.place(key) - 1);
      rank = (key) => this.place(key) + Number(this.holds(key));
      clear = () => this.pairs.splice(1);
    }
    const { failures } = await checkHere(
      { create: () => new ThreeFaults() },
      { budget: { runs: 300 } },
    );
    const culprits = failures.map(({ code }) => /floor|rank|clear/.exec(code)?.[0]);
    expect(culprits.sort()).toEqual(['clear', 'floor', 'rank']);
  });

  test('a broken invariant is a failure', async () => {
    const invariants = (map) => {
      if (map.size > 2) throw new Error('too many');
    };
    const { failures } = await checkHere({ create: () => new PlainMap(), invariants });
    expect(failures).toMatchObject([
      { kind: 'invariant', actual: 'Error: too many', steps: { length: 4 } },
    ]);
  });

  test('a fault that depends on Math.random is shrunk, and Math.random is put back', async () => {
    const { random } = Math;
    class Unlucky extends PlainMap {
      set = (key, value) => Math.random() < 0.02 || super.set(key, value);
    }
    const [failure] = (await checkHere({ create: () => new Unlucky() })).failures;
    expect(failure).toMatchObject({ minimal: true, code: expect.stringContaining('Math.random') });
    expect(Math.random).toBe(random);
  });
});

test.each([
  [{ create: () => ({ set() {}, clear() {} }) }, 'nothing to observe'],
  [{ create: () => ({ has: () => false }) }, 'no "set" method'],
  [{ create: () => undefined }, '"create" returned undefined'],
  [
    { create: () => new Map(), acceptsKey: () => false },
    '"acceptsKey" or "acceptsValue" rejects all',
  ],
  [{ create: () => new Map(), keyTypes: ['text'] }, '"keyTypes" is not valid'],
  [{ create: () => new Map(), ordered: 'no' }, '"ordered" is not valid'],
  [{ create: () => new Map(), acceptKey: () => true }, 'did you mean "acceptsKey"'],
  [{}, '"create" is missing'],
])('a candidate that cannot be checked is refused: %#', async (candidate, message) => {
  await expect(async () => checkHere(candidate)).rejects.toThrow(message);
});
