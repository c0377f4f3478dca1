import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { BTree } from '../../tools/faulty/b-tree.ts';
import sharedTrees from '../../tools/faulty/injected/shared-tree.ts';
import { validateCandidate } from '../candidate/validate.ts';
import { Engine } from '../search/engine.ts';
import { scriptCode } from '../steps/code.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { Simplicity } from './simpler.ts';

const rules = { avoided: [], hangMilliseconds: 30_000 };
const call = (method, ...args) => ({ method, map: 0, args });
const upTo = (length) => Array.from({ length }, (_, i) => i + 1);

async function shrunk(fields, steps) {
  const engine = new Engine(validateCandidate({ name: 'map', ...fields }, ''));
  const found = await engine.run({ keyKind: 'number', steps, randomSeed: 0 }, rules);
  return (await engine.shrink(found, rules, 100)).finding.script;
}

test('a scattered fill and drain of a tree become two loops', async () => {
  const create = () => new BTree('inner merge drops the separator', 8);
  const keys = (seed) => new Random(seed).shuffle(upTo(300));
  const script = await shrunk({ create, keyTypes: ['number'] }, [
    ...keys(1).map((key) => call('set', key, key)),
    ...keys(2).map((key) => call('delete', key)),
  ]);
  expect(script.steps.length).toBeLessThan(70);
  expect(scriptCode(script, {}).split('\n').length).toBeLessThan(9);
});

test('the size of a fill is searched for', async () => {
  // The fault takes four levels of nodes that are 16 wide.
  const candidate = sharedTrees.candidate('a seek climbs two levels at most');
  const script = await shrunk(candidate, [
    ...upTo(5000).map((key) => call('set', key, key)),
    ...upTo(5000)
      .reverse()
      .map((key) => call('ceiling', key - 0.5)),
  ]);
  expect(script.steps.length).toBeLessThanOrEqual(1098);
});

test.each([
  [
    'single writes than a bulk one',
    [call('set', 1, 1), call('set', 2, 2)],
    [call('from', [[1, 1]])],
  ],
  ['fewer steps than plainer keys', [call('get', 0.123)], [call('set', 1, 1), call('get', 1)]],
  ['a lookup than a scan', [call('get', 5)], [call('entries')]],
  ['fewer options', [call('range', { gt: 1 })], [call('range', { gt: 1, reverse: true })]],
  ['keys in order', [call('set', 1, 1), call('set', 2, 1)], [call('set', 2, 1), call('set', 1, 1)]],
  ['a count than a falsy value', [call('set', 1, 1)], [call('set', 1, undefined)]],
])('simpler means rather %s', (_, simple, other) => {
  const [a, b] = [simple, other].map(
    (steps) => new Simplicity({ steps }, { kind: keyKind('number') }),
  );
  expect([a.isSimplerThan(b), b.isSimplerThan(a), a.isSimplerThan(a)]).toEqual([
    true,
    false,
    false,
  ]);
});
