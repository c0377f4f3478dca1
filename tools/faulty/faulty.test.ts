import { expect, test } from 'vitest';
import { validateCandidate } from '../../properties/candidate/validate.ts';
import { checkHere } from '../../properties/fixtures/check-here.ts';
import { check } from '../../properties/search/check.ts';
import { Engine } from '../../properties/search/engine.ts';
import { localHost } from '../../properties/search/host.ts';
import { BTree } from './b-tree.ts';
import { faultyMaps } from './index.ts';
import { PlainMap } from './plain-map.ts';
import { RadixTrie } from './radix-trie.ts';

test.each(faultyMaps)('the checker catches: $name', async (candidate) => {
  const settings = { seed: 1, budget: { runs: 5000 }, shrinkSeconds: Number.MIN_VALUE };
  expect((await check(localHost(candidate), {}, settings)).status).toBe('failed');
});

test('the largest runs reach the inner merges of a tree that is 128 wide', () => {
  const create = () => new BTree('inner merge drops the separator', 128);
  const engine = new Engine(validateCandidate({ name: 'wide', create, keyTypes: ['number'] }, ''));
  const rules = { seed: 1, avoided: [], hangMilliseconds: 10_000 };
  const finds = (index) => engine.run(engine.generate(rules, { shape: 'wideNodes', index }), rules);
  expect([0, 1, 2].some(finds)).toBe(true);
});

test.each([BTree, RadixTrie, PlainMap])('$name passes when it makes no mistake', async (Class) => {
  const { failures, coverage } = await checkHere(
    { create: () => new Class() },
    { budget: { runs: 700 } },
  );
  expect(failures).toEqual([]);
  expect(coverage.largestSize).toBeGreaterThan(2000);
});
