import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { BTree } from '../../tools/faulty/b-tree.ts';
import { validateCandidate } from '../candidate/validate.ts';
import { Engine } from '../search/engine.ts';
import { scriptCode } from '../steps/code.ts';
import { dropMethods } from './fewer-steps.ts';
import { regularLife } from './regular-life.ts';
import { Shrinker } from './shrinker.ts';

test('a scattered fill and drain of a tree become two loops', async () => {
  const create = () => new BTree('inner merge drops the separator', 8);
  const engine = new Engine(validateCandidate({ name: 'tree', create, keyTypes: ['number'] }, ''));
  const run = async (script) => engine.run(script, { avoided: [], hangMilliseconds: 10_000 });
  const random = new Random(1);
  const keys = () => random.shuffle(Array.from({ length: 300 }, (_, i) => i + 1));
  const steps = [
    ...keys().map((key) => ({ method: 'set', map: 0, args: [key, key] })),
    ...keys().map((key) => ({ method: 'delete', map: 0, args: [key] })),
  ];
  const shrinker = new Shrinker(await run({ keyKind: 'number', steps, randomSeed: 0 }), run, 60);
  await regularLife(shrinker);
  await dropMethods(shrinker);
  const lines = scriptCode(shrinker.best.script, {}).split('\n');
  expect(lines.filter((line) => line.startsWith('for (let i'))).toHaveLength(2);
  expect(lines).toHaveLength(5);
});
