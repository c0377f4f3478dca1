import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';
import { CheckFailed, checkMap } from './index.ts';
import { describeMap } from './vitest.ts';

const folder = temporaryFolder();
afterAll(folder.remove);

const native = { name: 'native', create: () => new Map(), ordered: false };

describeMap(native, { seed: 1, runs: 30 });

test('checkMap resolves with what it covered', async () => {
  const { status, coverage } = await checkMap(native, { seed: 1, runs: 30 });
  expect([status, coverage.runs]).toEqual(['passed', 30]);
});

test('checkMap rejects with the steps and the seed, and saves the counterexample', async () => {
  const options = { seed: 7, runs: 30, out: folder.path };
  const error = await checkMap({ ...native, ordered: true }, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CheckFailed);
  expect(error.message).toMatch(/seed 7.*map\.set\('b', 1\);.*expected: .*actual: /s);
  expect(error.result.failures).toHaveLength(1);
  expect(readdirSync(join(folder.path, 'counterexamples'))).toHaveLength(1);
});

test.each([{ time: 0 }, { runs: 1.5 }, { seed: -1 }, { time: 1, runs: 1 }])(
  'checkMap refuses %o',
  async (options) => {
    await expect(checkMap(native, options)).rejects.toThrow(Object.keys(options)[0]);
  },
);
