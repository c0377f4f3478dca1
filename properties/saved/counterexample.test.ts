import assert from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/cleanup.ts';
import { Random } from '../../support/random.ts';
import { loadCandidate } from '../candidate/load.ts';
import { generateScript } from '../generate/script.ts';
import { Contract } from '../run/contract.ts';
import { toFailure } from '../search/failure.ts';
import { keyKindNames } from '../steps/key-kinds.ts';
import { readCounterexample, saveCounterexample } from './counterexample.ts';

const folder = temporaryFolder();
afterAll(folder.remove);

const sample = fileURLToPath(new URL('./fixtures/format-1.json', import.meta.url));
const text = readFileSync(sample, 'utf8');
const failure = { method: 'get', summary: '', expected: '', actual: '' };

function written(content) {
  const file = join(folder.path, 'case.json');
  writeFileSync(file, content);
  return file;
}

test('a file of format 1 keeps every key exactly', () => {
  const { steps, ...settings } = readCounterexample(sample).script;
  expect(settings).toEqual({ keyKind: 'tuple-with-bigint', nodeSize: 4, randomSeed: 5 });
  expect(steps[0].args).toEqual([[[[-Infinity, -(2n ** 63n) - 1n, '\ud800'], undefined]]]);
  expect(steps[2].args).toEqual([{ gte: [-0, 0n, ''], limit: 1 }]);
  expect(steps).toHaveLength(6);
});

test.each(keyKindNames)(
  'any generated script on %s keys reads back as it was saved',
  async (kind) => {
    const contract = new Contract(await loadCandidate({ kind: 'built-in', name: 'tree' }), kind);
    for (let seed = 0; seed < 25; seed++) {
      const script = generateScript(new Random(seed), contract, 'tiny', seed);
      const file = saveCounterexample(folder.path, '../a map', script, failure);
      expect(dirname(file)).toBe(folder.path);
      expect(readCounterexample(file).script).toEqual(script);
    }
  },
);

test.each(['utf8', 'utf16le'])(
  'a file saved as %s with a byte order mark reads the same',
  (encoding) => {
    const file = written(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding));
    expect(readCounterexample(file).script).toEqual(readCounterexample(sample).script);
  },
);

test.each([
  [text.slice(0, 200), 'it is not JSON'],
  ['[]', '"formatVersion" is missing'],
  [text.replace('"formatVersion": 1', '"formatVersion": 2'), 'upgrade mapcheck'],
  [text.replace('tuple-with-bigint', 'date'), '"keyType" is missing or wrong'],
  [text.replace('tuple-with-bigint', 'string'), 'step 1 is no call on string keys'],
  [text.replace('"first"', '"constructor"'), 'step 5 is no call'],
  [text.replace('"map":1,"iterator":0}', '"map":1}'), 'step 4 is no call'],
])('a damaged or newer file is refused by name: %#', (content, cause) => {
  expect(() => readCounterexample(written(content))).toThrow(new RegExp(`case\\.json.*${cause}`));
});

const holding = (item) => ({
  keyKind: 'own:things',
  randomSeed: 0,
  steps: [{ method: 'set', map: 0, args: [item, item], visiting: item }],
});

test.each([
  [new Date(86_400_000)],
  [new Uint8Array([0, 255])],
  [Buffer.from([1])],
  [new Map([[1n, new Set([-0, undefined])]])],
  [{ $bigint: '1' }],
  [Object.assign(Object.create(null), { a: [Number.NaN] })],
  [JSON.parse('{ "__proto__": 1 }')],
])("a user's own key or value is kept exactly: %o", (item) => {
  const file = saveCounterexample(folder.path, 'own', holding(item), failure);
  const [{ args, visiting }] = readCounterexample(file).script.steps;
  assert.deepStrictEqual([...args, visiting], [item, item, item]);
});

test.each([[new (class Version {})()], [() => 1], [Symbol('a')], [{ $drawn: [1], code: 'v1' }]])(
  'a key that no file can hold is not saved, and the code says so: %o',
  (item) => {
    const script = holding(item);
    expect(saveCounterexample(folder.path, 'own', script, failure)).toBeUndefined();
    const { code } = toFailure(
      { finding: { ...failure, kind: 'error', script }, minimal: true },
      {},
    );
    expect(code).toMatch(/^\/\/ This counterexample is not saved, since a file cannot hold/);
  },
);
