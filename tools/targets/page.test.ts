import { expect, test } from 'vitest';
import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { materialOf } from './material.ts';
import { targetsPage } from './page.ts';
import { rivalNamed } from './rivals.ts';

const material = materialOf(builtInDataset('ips', 300, 1), 1);
const machine = { cpu: 'any', cores: 2, memoryBytes: 2 ** 30, platform: 'linux x64', node: 'v20' };

test('each cell is judged against the faster peer, and a miss is said', () => {
  const samples = {
    tree: { get: [120, 100], set: [100], memory: [60], iterate: [10] },
    'sorted-btree': { get: [800], set: [110], memory: [30], iterate: [10] },
    'js-sdsl': { get: [440], set: [900] },
  };
  const heats = [{ part: 'tree', dataset: 'words', size: 10, samples, mishaps: ['x: timed out'] }];
  const page = targetsPage({ formatVersion: 1, seed: 1, machine, heats }).replace(/ +/g, ' ');
  expect(page).toContain('| 2.20× | 1.10× to 4.40× | 1 of 2 cells miss |');
  expect(page).toContain('| each at most 1.50× | 2.00× | 2.00× to 2.00× | 1 of 1 cells miss |');
  expect(page).toContain('| 1.00× to 1.00× | met |');
  expect(page).toContain('- words, 10 keys: x: timed out');
});

test('the first fill is shown apart from the warm one, even when it loses', () => {
  const samples = {
    tree: { 'first fill': [400], set: [50] },
    'sorted-btree': { 'first fill': [300], set: [100] },
    'js-sdsl': { 'first fill': [200], set: [150] },
  };
  const heats = [{ part: 'tree', dataset: 'words', size: 10, samples, mishaps: [] }];
  const page = targetsPage({ formatVersion: 1, seed: 1, machine, heats }).replace(/ +/g, ' ');
  expect(page).toContain('| tree | words | 10 | 400 ns | 0.50× |');
  expect(page).toContain('| words | 10 | 2.00× |');
});

test.each(['tree', 'trie', 'sorted-btree', 'js-sdsl', 'mnemonist', 'minisearch'])(
  '%s gives the expected answers when called as a rival',
  (name) => {
    const { keys, values, quizzes } = material;
    const rival = rivalNamed(name, 'string');
    const map = rival.create();
    for (const [i, key] of keys.entries()) rival.set(map, key, values[i]);
    const asked = { ...quizzes, prefix: rival.anyTen ? quizzes.anyTen : quizzes.prefix };
    for (const call of ['get', 'floor', 'prefix'].filter((call) => call in rival)) {
      const answers = asked[call].queries.slice(0, 200).map((q) => rival[call](map, q) ?? 0);
      expect(answers).toEqual(asked[call].expected.slice(0, 200));
    }
  },
);
