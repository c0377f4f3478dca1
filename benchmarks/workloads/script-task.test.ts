import { describe, expect, test } from 'vitest';
import { createMap } from '../../impls/index.ts';
import { validateCandidate } from '../../properties/candidate/validate.ts';
import { methodNames } from '../../properties/methods.ts';
import { Random } from '../../support/random.ts';
import { builtInDataset } from '../datasets/built-in.ts';
import type { Key } from '../datasets/dataset.ts';
import { freshCopies, pack } from '../engine/fresh-copies.ts';
import { buildingTasks } from './building-tasks.ts';
import { MapLoader, type TimedMap } from './loader.ts';
import { operations } from './operations.ts';
import type { Access } from './queries.ts';
import { scriptTask } from './script-task.ts';
import { mixes, parseWorkload } from './workload.ts';
import { writeScript } from './write-script.ts';

/** A sound map, with some of its methods replaced or taken away. */
function candidate(changes: (map: TimedMap) => object = () => ({}), fields = {}) {
  const create = (keyType) => {
    const map = createMap('sorted-array', keyType);
    const setMany = (entries) => entries.map(([key, value]) => map.set(key, value));
    const deleteMany = (keys) => keys.map((key) => map.delete(key));
    return Object.assign(map, { setMany, deleteMany }, changes(map));
  };
  return validateCandidate({ name: 'test', create, ...fields }, 'test');
}

function scriptFor(keys: readonly Key[], workload: string, access: Access = 'uniform') {
  const order = new Random(1).shuffle(Int32Array.from(keys.keys()));
  return writeScript(keys, parseWorkload(workload), { seed: 1, access, order, length: 1024 });
}

/** Plays the script twice over, in batches, as the timer does. */
function play(keys: readonly Key[], workload: string, given = candidate()) {
  const script = scriptFor(keys, workload);
  const contents = { keys: pack(keys), values: Int32Array.from(keys, (_, i) => i + 1) };
  const loader = new MapLoader(given, contents);
  const maps = [loader.build()];
  const task = scriptTask(script, loader, maps);
  const half = Math.ceil(task.operations / 2);
  let right = true;
  for (const [from, to] of [
    [0, half],
    [half, task.operations],
    [0, half],
  ]) {
    task.prepare?.(from, to);
    right &&= task.isRight(task.run(from, to), from, to);
  }
  task.finish?.();
  return { right, note: task.note, maps, entries: loader.entries() };
}

const words = builtInDataset('words', 300, 1).keys;
const datasets: Record<string, readonly Key[]> = {
  'dotted ids': builtInDataset('dotted-ids', 300, 1).keys,
  'awkward strings': ['', '\0', '__proto__', 'a', 'aa', 'a\uffff', '\ud800', '\uffff'],
  'the empty key alone': [''],
  floats: builtInDataset('floats', 300, 1).keys,
  'awkward numbers': [-Infinity, -Number.MAX_VALUE, 0, Number.MIN_VALUE, 1, 2, 2 ** 60, Infinity],
};
const workloads = [
  ...operations.map(({ name }) => name).filter((name) => !buildingTasks[name]),
  ...Object.keys(mixes),
  'set=30,delete=10,update=10,rank=10,at=10,count=10,range=10,lower=10',
  'set-many=1,delete-range=1,delete-many=1,first=1,size=1',
];

describe.each(Object.entries(datasets))('on %s', (_, keys) => {
  test('a sound map gives the expected answers, and is left as it was', () => {
    const type = typeof keys[0];
    for (const name of workloads.filter((w) => (parseWorkload(w).keyType ?? type) === type)) {
      const { right, maps, entries } = play(keys, name);
      expect(right, name).toBe(true);
      for (const map of [maps[0], maps.at(-1)]) expect([...(map ?? [])], name).toEqual(entries);
    }
  });
});

test.each<[string, (map: TimedMap) => object]>([
  ['get', () => ({ get: () => 1 })],
  ['get-miss', (map) => ({ get: (key: string) => map.floor(key)?.[1] })],
  ['floor', (map) => ({ floor: map.lower })],
  ['rank', () => ({ rank: () => 0 })],
  ['range', () => ({ range: () => [] })],
  ['prefix', (map) => ({ withPrefix: (gte: string) => map.range({ gte }) })],
  ['longest-prefix', (map) => ({ longestPrefixOf: map.floor })],
  ['delete', () => ({ delete: () => true })],
  ['last', (map) => ({ last: map.first })],
  ['keys', (map) => ({ keys: map.values })],
  ['for-each', () => ({ forEach() {} })],
  ['delete-range', () => ({ deleteRange: () => 10 })],
  ['delete-many', () => ({ deleteMany() {} })],
  [
    'insert',
    (map) => ({
      set: (k: string, v: number) => v > 300 || Object.getPrototypeOf(map).set.call(map, k, v),
    }),
  ],
])('a map that is wrong at %s fails the checksum', (workload, fault) => {
  expect(play(words, workload, candidate(fault)).right).toBe(false);
});

test('a set is judged by its keys alone', () => {
  const set = candidate(
    (map) => ({
      get: undefined,
      floor: (key: string) => map.range({ lte: key, reverse: true }).next().value?.slice(0, 1),
    }),
    { storesValues: false },
  );
  expect(play(words, 'get=1,floor=1', set)).toMatchObject({
    right: true,
    note: 'get is through has',
  });
});

test('an unordered map may give any ten of a prefix, in an array, and that is noted', () => {
  const backwards = (map: TimedMap) => ({
    withPrefix: (prefix: string) => [...map].filter(([key]) => key.startsWith(prefix)).reverse(),
  });
  expect(play(words, 'prefix', candidate(backwards)).right).toBe(false);
  expect(play(words, 'prefix', candidate(backwards, { ordered: false }))).toMatchObject({
    right: true,
    note: expect.stringContaining('any ten'),
  });
});

test('a map with no withPrefix answers through range, and that is noted', () => {
  expect(
    play(
      words,
      'prefix',
      candidate(() => ({ withPrefix: undefined })),
    ),
  ).toMatchObject({
    right: true,
    note: 'through range and prefixBounds',
  });
});

test('a map with no delete is built again to undo its inserts', () => {
  const { right, maps } = play(
    words,
    'insert',
    candidate(() => ({ delete: undefined })),
  );
  expect([right, maps[0].size]).toEqual([true, 300]);
});

test.each([
  ['insert', 300],
  ['delete', 300],
  ['insert', 20_000],
])('%s keeps a map of %i keys within an eighth of its size', (workload, size) => {
  const { expected } = scriptFor(builtInDataset('ips', size, 1).keys, workload);
  const drift = Math.max(...expected.size.map((after) => Math.abs(after - size)));
  expect(drift).toBeGreaterThan(30);
  expect(drift).toBeLessThanOrEqual(size / 8);
});

test('misses miss, hits hit, and skewed access has a favourite', () => {
  expect(new Set(scriptFor(words, 'get-miss').expected.entries)).toEqual(new Set([0]));
  expect(new Set(scriptFor(words, 'get').expected.entries)).toEqual(new Set([1]));
  const mostOften = (access: Access) => {
    const queries = freshCopies(scriptFor(words, 'get', access).queries, 0, 1024);
    return Math.max(...words.map((word) => queries.filter((query) => query === word).length));
  };
  expect(mostOften('uniform')).toBeLessThan(20);
  expect(mostOften('skewed')).toBeGreaterThan(80);
});

test('every method has a workload', () => {
  expect(operations.map(({ method }) => method)).toEqual(expect.arrayContaining(methodNames));
});
