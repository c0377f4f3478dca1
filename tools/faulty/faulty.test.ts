import { expect, test } from 'vitest';
import { validateCandidate } from '../../properties/candidate/validate.ts';
import { checkHere } from '../../properties/fixtures/check-here.ts';
import { shapes } from '../../properties/generate/script.ts';
import { check } from '../../properties/search/check.ts';
import { Engine } from '../../properties/search/engine.ts';
import { localHost } from '../../properties/search/host.ts';
import { BTree } from './b-tree.ts';
import { faultyMaps } from './index.ts';
import { structures } from './injected/index.ts';
import { PlainMap } from './plain-map.ts';
import { RadixTrie } from './radix-trie.ts';

const rules = { seed: 1, avoided: [], hangMilliseconds: 30_000 };

/** Whether one of the first few runs of a shape finds a fault. */
async function isFoundBy(shape, candidate) {
  const engine = new Engine(candidate);
  for (let index = 0; index < 400; index++) {
    if (index * shapes[shape].steps > 500_000) break;
    if (await engine.run(engine.generate(rules, { shape, index }), rules)) return true;
  }
  return false;
}

/** A check by runs would take long to come to these, so the run that is meant for each is named. */
const largeRuns = [
  [/a seek/, 'everyGap'],
  [/inner borrow from|twelve nodes|inner (merge|nodes|split)/, 'innerNodes'],
  [/sizes are kept in sixteen bits/, 'past16Bits'],
  [/a hash of its own/, 'birthday'],
  [/hash trie|hash of zero|probe lengths/, 'colliding'],
  [/bulk load .*(leaf|sorted)/, 'bulk'],
];

test.each(faultyMaps)('the checker catches: $name', async (candidate) => {
  const [, shape] = largeRuns.find(([pattern]) => pattern.test(candidate.name)) ?? [];
  if (shape) return expect(await isFoundBy(shape, candidate)).toBe(true);
  const settings = { seed: 1, budget: { runs: 5000 }, shrinkSeconds: Number.MIN_VALUE };
  expect((await check(localHost(candidate), {}, settings)).status).toBe('failed');
});

test('the largest runs reach the inner merges of a tree that is 128 wide', async () => {
  const create = () => new BTree('inner merge drops the separator', 128);
  const candidate = validateCandidate({ name: 'wide', create, keyTypes: ['number'] }, '');
  expect(await isFoundBy('wideNodes', candidate)).toBe(true);
});

test.each(structures)('the $name passes with no fault injected', async ({ right }) => {
  for (const candidate of right)
    expect((await checkHere(candidate, { budget: { runs: 60 } })).failures).toEqual([]);
});

test.each([BTree, RadixTrie, PlainMap])(
  'a structure passes when it makes no mistake: %#',
  async (Class) => {
    const { failures, coverage } = await checkHere(
      { create: () => new Class() },
      { budget: { runs: 400 } },
    );
    expect(failures).toEqual([]);
    expect(coverage.largestSize).toBeGreaterThan(1000);
  },
);
