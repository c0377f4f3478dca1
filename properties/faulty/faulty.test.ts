import { expect, test } from 'vitest';
import { checkHere } from '../fixtures/check-here.ts';
import { check } from '../search/check.ts';
import { localHost } from '../search/host.ts';
import { BTree } from './b-tree.ts';
import { faultyMaps } from './index.ts';
import { PlainMap } from './plain-map.ts';
import { RadixTrie } from './radix-trie.ts';

test.each(faultyMaps)('the checker catches: $name', async (candidate) => {
  const settings = { seed: 1, budget: { runs: 5000 }, shrinkSeconds: Number.MIN_VALUE };
  expect((await check(localHost(candidate), {}, settings)).status).toBe('failed');
});

test.each([BTree, RadixTrie, PlainMap])('$name passes when it makes no mistake', async (Class) => {
  const { failures, coverage } = await checkHere(
    { create: () => new Class() },
    { budget: { runs: 700 } },
  );
  expect(failures).toEqual([]);
  expect(coverage.largestSize).toBeGreaterThan(2000);
});
