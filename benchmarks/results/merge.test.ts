import { describe, expect, test } from 'vitest';
import { shareOf } from '../../support/shard.ts';
import {
  checked,
  checkResults,
  failure,
  measuredResults,
  workloadNames,
} from '../fixtures/results.ts';
import { mergeResults } from './merge.ts';
import type { Comparison, Results } from './schema.ts';

function shardOf(whole: Results, index: number, count: number): Results {
  const shard = { index, count };
  const own = ({ workload }: { workload: string }) =>
    shareOf(workloadNames, shard).includes(workload);
  const { comparison } = whole;
  return structuredClone({
    ...whole,
    shard,
    candidates: shareOf(whole.candidates, shard),
    ...(comparison && {
      comparison: {
        ...comparison,
        cells: comparison.cells.filter(own),
        sweep: comparison.sweep.filter(own),
        memory: index === 1 ? comparison.memory : [],
        memoryAfterChurn: index === 1 ? comparison.memoryAfterChurn : undefined,
      },
    }),
  });
}

function merge(...shards: Results[]): Results {
  return mergeResults(shards.map((results, i) => ({ path: `${'abcd'[i]}.json`, results })));
}

const check = checkResults(checked('a'), checked('b', [failure]), checked('c'), checked('d'));
const compare = measuredResults();

describe('shards in any order merge into the whole run', () => {
  test('of a check, even where a shard had nothing to do', () => {
    expect(merge(...[2, 3, 1].map((i) => shardOf(check, i, 3)))).toEqual(check);
    const alone = checkResults(checked('a'));
    expect(merge(shardOf(alone, 2, 2), shardOf(alone, 1, 2))).toEqual(alone);
  });

  test('of a comparison', () => {
    const merged = merge(shardOf(compare, 2, 2), shardOf(compare, 1, 2));
    const sweep = expect.arrayContaining(compare.comparison?.sweep ?? []);
    expect(merged).toEqual({ ...compare, comparison: { ...compare.comparison, sweep } });
  });

  test('with a failure in any shard failing its candidate, once, and the steps summed', () => {
    const parts = [[], [failure], [failure]].map((failures, i) => ({
      ...checkResults(checked('a', failures)),
      shard: { index: i + 1, count: 3 },
    }));
    expect(merge(...parts).candidates).toMatchObject([
      { status: 'failed', failures: [failure], coverage: { steps: 360_000, largestSize: 4096 } },
    ]);
  });

  test('with the code that no shard reached', () => {
    const place = (line, endLine) => ({ file: 'a.ts', line, endLine, kind: 'branch', name: '' });
    const missed = [
      [place(1, 9), place(20, 20), place(30, 30)],
      [place(4, 5), place(30, 30), place(40, 40)],
    ];
    const parts = missed.map((unreached, i) => {
      const result = checked('a');
      result.coverage.code = { files: ['a.ts'], functions: 3, unreached };
      return { ...checkResults(result), shard: { index: i + 1, count: 2 } };
    });
    const { code } = merge(...parts).candidates[0].coverage;
    expect(code.unreached).toEqual([place(4, 5), place(30, 30)]);
  });

  test('as unpinned where any one was', () => {
    const method = { ...compare.method, pinned: false };
    const second = { ...shardOf(compare, 2, 2), method };
    expect(merge(shardOf(compare, 1, 2), second).method).toEqual(method);
  });

  test('naming each machine', () => {
    const machine = { ...check.machine, cpu: 'Other CPU' };
    expect(merge(shardOf(check, 1, 2), { ...shardOf(check, 2, 2), machine }).otherMachines).toEqual(
      [machine],
    );
  });
});

describe('merging refuses', () => {
  const [first, second] = [1, 2].map((i) => shardOf(compare, i, 2));
  const secondWith = (change: Partial<Comparison>): Results => ({
    ...second,
    comparison: { ...(second.comparison as Comparison), ...change },
  });
  const dataset = { ...compare.comparison?.dataset, size: 5 } as Comparison['dataset'];

  test.each<[string, Results[]]>([
    ['shard 2/2 is missing', [first]],
    ['shards 1/4, 3/4, 4/4 are missing', [shardOf(check, 2, 4)]],
    ['shard 1/2 is repeated, in a.json and c.json', [first, second, first]],
    ['b.json is a whole run', [first, compare]],
    ['b.json is shard 3 of only 2', [first, { ...second, shard: { index: 3, count: 2 } }]],
    ['seed (7 and 8)', [first, { ...second, seed: 8 }]],
    ['number of shards (2 and 3)', [first, shardOf(compare, 2, 3)]],
    ['kind of run (compare and check)', [first, shardOf(check, 2, 2)]],
    ['their command', [first, { ...second, command: 'mapcheck compare --quick' }]],
    ['different methods (interleaved and unpaired)', [first, { ...second, method: undefined }]],
    ['their keys', [first, secondWith({ dataset })]],
    ['their candidates', [first, secondWith({ entrants: [] })]],
    ['one result for tree in get', [first, secondWith({ cells: [] })]],
    ['the checks of trie', [first, { ...second, candidates: [] }]],
  ])('with "%s"', (message, shards) => {
    expect(() => merge(...shards)).toThrow(message);
  });
});
