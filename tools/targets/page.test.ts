import { expect, test } from 'vitest';
import { thisMachine } from '../../benchmarks/machine.ts';
import { targetsPage } from './page.ts';

const cell = (candidate, samples) => ({
  candidate,
  workload: 'get',
  size: 100,
  status: 'measured',
  samples,
});

test('the tree is held against the faster peer, round by round, and a miss is named', () => {
  const cells = [
    cell('tree', [100, 200]),
    cell('sorted-btree', [900, 900]),
    cell('js-sdsl', [110, 220]),
  ];
  const page = targetsPage({
    seed: 1,
    machine: thisMachine(),
    series: [{ part: 'tree', dataset: 'words', cells }],
  });
  expect(page).toMatch(/1\.10× to 1\.10× \| the mean misses; 1 of 1 cells miss/);
});
