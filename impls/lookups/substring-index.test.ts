import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { holds, textOver } from '../fixtures/arbitraries.ts';
import { implementationNames, SubstringIndex } from '../index.ts';

const keys = textOver(['a', '\ud83d', '\uffff'], 7);
const steps = fc.array(fc.tuple(fc.nat(2), keys), { maxLength: 80, size: 'max' });

test.each(implementationNames)('a substring index on %s agrees with a scan', (name) => {
  const property = fc.property(steps, fc.array(keys, { minLength: 8 }), (taken, queries) => {
    const index = new SubstringIndex(name);
    const stored = new Set();
    for (const [kind, key] of taken) {
      if (kind === 0) expect(index.delete(key)).toBe(stored.delete(key));
      else expect(index.add(key).size).toBe(stored.add(key).size);
    }
    for (const text of queries) {
      const expected = [...stored].filter((key) => key.includes(text)).sort();
      expect(index.containing(text)).toEqual(expected);
      expect(index.containing(text, 2)).toEqual(expected.slice(0, 2));
    }
  });
  holds(property, 25);
});

const hosts = Array.from({ length: 3000 }, (_, i) => `host-${(i * 7919) % 3000}`);
const indexOfHosts = () => hosts.reduce((index, host) => index.add(host), new SubstringIndex());

test('long lists stay in order as they grow and drain', () => {
  const index = indexOfHosts();
  expect(index.containing('st-')).toEqual(hosts.toSorted());
  for (const host of hosts.slice(5)) index.delete(host);
  expect(index.containing('')).toEqual(hosts.slice(0, 5).sort());
});

test('a query reads only the keys that have its rarest fragment', () => {
  const index = indexOfHosts();
  const includes = vi.spyOn(String.prototype, 'includes');
  const found = index.containing('host-2718');
  const keysRead = includes.mock.calls.length;
  includes.mockRestore();
  expect([found, keysRead]).toEqual([['host-2718'], 3]);
});

test('bad input is refused', () => {
  const index = new SubstringIndex();
  expect(() => index.add(1)).toThrow(TypeError);
  expect(() => index.containing(null)).toThrow(TypeError);
  expect(() => index.containing('a', -1)).toThrow(RangeError);
  expect(index.size).toBe(0);
});
