import { expect, test } from 'vitest';
import { CannotRun } from '../../support/errors.ts';
import { mixes, parseWorkload } from './workload.ts';

const periodOf = (text) => parseWorkload(text).period.map(({ name }) => name);

test('a mix keeps its exact proportions in the shortest period', () => {
  const { description } = parseWorkload('get=70,prefix=25,set=5');
  expect(periodOf('get=70,prefix=25,set=5')).toEqual([
    ...Array(14).fill('get'),
    ...Array(5).fill('prefix'),
    'insert',
  ]);
  expect(description).toBe('70% get, 25% prefix, 5% insert, interleaved');
});

test.each(['get=3,set=1', ' GET = 75%, Set=25% ,', 'get=0.75,insert=.25,floor=0'])(
  '%j means three gets to one insert',
  (text) => expect(periodOf(text)).toEqual(['get', 'get', 'get', 'insert']),
);

test('mixes and operations are found by name', () => {
  for (const name of Object.keys(mixes)) expect(periodOf(name)).toContain('insert');
  expect(parseWorkload('Range Scan').name).toBe('range-scan');
  expect(parseWorkload('longestPrefixOf').name).toBe('longest-prefix');
  expect(parseWorkload('routing').keyType).toBe('string');
  expect(parseWorkload('read-heavy').keyType).toBeUndefined();
});

test.each([
  ['constructor', 'there is no workload named "constructor"; choose from read-heavy'],
  ['get=70,fetch=30', 'there is no workload named "fetch"; choose from update'],
  ['get,set', 'has no shares'],
  ['get=70,set', '"set" in the workload is no share'],
  ['get=-1', 'is no share'],
  ['get=0', 'every share'],
  ['set=1,insert=2', 'insert is in the workload twice'],
  ['get=1,bulk-load=1', 'cannot be part of a mix'],
  ['get=99.999,set=0.001', 'finer than 1 in 1000'],
  ['nearest=1,prefix=1', 'both string and number keys'],
])('%j is refused with the cause', (text, message) => {
  expect(() => parseWorkload(text)).toThrow(CannotRun);
  expect(() => parseWorkload(text)).toThrow(message);
});
