import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/cleanup.ts';
import { builtInDataset } from '../datasets/built-in.ts';
import { prepareExperiment } from './experiment.ts';
import { memory, memoryAfterChurn } from './memory-names.ts';

const folder = temporaryFolder();
const options = { seed: 1, milliseconds: 1, limits: { setUpSeconds: 60, taskSeconds: 60 } };
const names = [
  memory,
  memoryAfterChurn,
  'bulk-load',
  'fill',
  'clear',
  'clone',
  'get',
  'size',
  'iterate',
];
const experiment = prepareExperiment(builtInDataset('uuids', 5000, 1), names, options);
afterAll(folder.remove);

let files = 0;
async function sample(fields, ...tasks) {
  const path = join(folder.path, `${files++}.mjs`);
  writeFileSync(
    path,
    `export default { name: 'm', ordered: false, create: () => new Map(), ${fields} };`,
  );
  return experiment({ m: { kind: 'file', name: 'm', path } }).round(['m'], (_, task) =>
    tasks.includes(task),
  );
}

test('memory counts array buffers, and leaves out the keys and the entries', async () => {
  const from =
    '(entries) => ({ set() {}, keys: entries.map(([key]) => key), pad: new Uint8Array(entries.length * 200) })';
  const [{ value }] = await sample(`from: ${from}`, memory);
  expect(value).toEqual(expect.closeTo(208, -1.7));
});

test('a leak on delete shows after churn, and not before', async () => {
  const leaky =
    'class extends Map { lost = []; delete(key) { this.lost.push(new Array(20)); return super.delete(key); } }';
  const [before, after] = await sample(
    `create: ((Leaky) => () => new Leaky())(${leaky})`,
    memory,
    memoryAfterChurn,
  );
  expect(after.value).toBeGreaterThan(before.value + 300);
});

test('a map with no bulk load is timed through set, and one with no clone is not', async () => {
  expect(await sample('', 'bulk-load', 'fill', 'clear', 'clone')).toMatchObject([
    { status: 'measured', note: 'through set, one key at a time' },
    { status: 'measured', latency: { p50: expect.any(Number) } },
    { status: 'measured' },
    { status: 'not-offered', note: 'it has no clone' },
  ]);
});

test('size(), bare keys and a bare iterator are timed as the checker takes them', async () => {
  const create = `() => { const keys = new Set(); return { set: (key) => keys.add(key), size: () => keys.size,
    entries() { const each = keys.keys(); return { next: () => each.next() }; } }; }`;
  const taken = await sample(`storesValues: false, create: ${create}`, 'size', 'iterate');
  expect(taken.map(({ status }) => status)).toEqual(['measured', 'measured']);
});

test.each([
  ["keyTypes: ['number']", 'it takes no string keys'],
  ["acceptsKey: (key) => key < 'f'", 'acceptsKey rejects some of these keys'],
  ['maxSize: 100', 'it holds at most 100 keys; lower --size'],
  ['create: async () => new Map()', 'not timed: it is asynchronous'],
])('a candidate with %s is not offered', async (fields, note) => {
  expect(await sample(fields, 'get')).toMatchObject([{ status: 'not-offered', note }]);
});

test('a built-in map that refuses the keys is over its limit, not crashed', async () => {
  const long = prepareExperiment(
    { keyType: 'string', keys: ['a'.repeat(2000)] },
    [memory],
    options,
  );
  const [{ status }] = await long({ m: { kind: 'built-in', name: 'every-prefix' } }).round(['m']);
  expect(status).toBe('over-limit');
});
