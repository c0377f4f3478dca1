import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { CandidateSource } from '../properties/candidate/candidate.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { builtInDataset } from './datasets/built-in.ts';
import { memory, prepareExperiment } from './experiment.ts';
import { parseWorkload } from './workloads/workload.ts';

const folder = temporaryFolder();
const options = { seed: 1, milliseconds: 1, limits: { setUpSeconds: 60, taskSeconds: 60 } };
const workloads = ['bulk-load', 'get', 'get-miss'].map(parseWorkload);
const experiment = prepareExperiment(builtInDataset('uuids', 5000, 1), workloads, options);
afterAll(() => {
  experiment.close();
  folder.remove();
});

function file(name: string, fields: string): CandidateSource {
  const path = join(folder.path, `${name}.mjs`);
  writeFileSync(path, `export default { name: '${name}', create: () => new Map(), ${fields} };`);
  return { kind: 'file', name, path };
}

test('memory counts array buffers, and leaves out the keys and the entries', async () => {
  const source = file(
    'padded',
    'from: (entries) => ({ set() {}, keys: entries.map(([key]) => key), pad: new Uint8Array(entries.length * 200) })',
  );
  const outcomes = await experiment.sample(source, [memory]);
  expect(outcomes.get(memory)).toEqual({ status: 'measured', value: expect.closeTo(208, -1.7) });
});

test('a map with no bulk load is timed through set, and that is noted', async () => {
  const outcomes = await experiment.sample(file('plain', ''), ['bulk-load']);
  expect(outcomes.get('bulk-load')).toMatchObject({
    status: 'measured',
    note: 'through set, one key at a time',
  });
});

test.each([
  ['numbers', "keyTypes: ['number']", 'it takes no string keys'],
  ['picky', "acceptsKey: (key) => key < 'f'", 'acceptsKey rejects some of these keys'],
])('a candidate that refuses the keys (%s) is not offered', async (name, fields, note) => {
  const outcomes = await experiment.sample(file(name, fields), ['get']);
  expect(outcomes.get('get')).toEqual({ status: 'not-offered', note });
});

test('a built-in map that refuses the keys is over its limit, not crashed', async () => {
  const long = prepareExperiment({ keyType: 'string', keys: ['a'.repeat(2000)] }, [], options);
  const outcomes = await long.sample({ kind: 'built-in', name: 'every-prefix' }, [memory]);
  long.close();
  expect(outcomes.get(memory)?.status).toBe('over-limit');
});
