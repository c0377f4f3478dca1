import { expect, test } from 'vitest';
import { cell, compared, steady } from '../../benchmarks/fixtures/cells.ts';
import type { Cell } from '../../benchmarks/results/schema.ts';
import { advise } from './advice.ts';

const unmeasured = (candidate: string, workload: string, status: Cell['status']): Cell => ({
  ...cell(candidate, workload, []),
  status,
});
const weighs = (candidate: string, bytesPerKey: number) =>
  ({ candidate, bytesPerKey, size: 1000, status: 'measured' }) as const;

test('the advice gives the pick, its lead, its memory and its import line', () => {
  const results = compared([steady('b', 'mix', 200), steady('a', 'mix', 100)], {
    memory: [weighs('a', 50), weighs('b', 20)],
  });
  expect(advise(results).importLine).toBe("import 'a';");
  expect(advise(results)).toMatchObject({
    headline: 'Use a.',
    reasons: [
      'It takes 100 ns an operation in mix, on 1,000 keys.',
      'The runner-up, b, takes 2.00× as long (95% interval 1.95 to 2.05).',
      'The pick needs 50.0 B per key, 50.0 kB in all, beside the keys.',
    ],
    exceptions: ['If memory is short, b needs 20.0 B per key and takes 2.00× as long.'],
  });
});

test('wide intervals give no clear winner', () => {
  const advice = advise(compared([cell('a', 'x', [80, 100, 125]), cell('b', 'x', [81, 101, 126])]));
  expect(advice.rest).toBe('though there is no clear winner between a and b.');
  expect(advice.reasons[1]).toContain('no clear difference');
});

test.each([
  [50, 20, 'b', 'which is equal to a in speed and needs less memory.'],
  [20, 50, 'a', 'which is equal to b in speed and needs less memory.'],
  [50, 49, 'a', 'which is equal to b in speed.'],
])(
  'maps within 5%% are equal, and of %i and %i bytes per key the pick is %s',
  (a, b, pick, rest) => {
    const memory = [weighs('a', a), weighs('b', b)];
    const advice = advise(compared([steady('a', 'x', 100), steady('b', 'x', 103)], { memory }));
    expect(advice).toMatchObject({ headline: `Use ${pick},`, rest });
    expect(advice.reasons[1]).toMatch(/^b takes 1.03× as long as a .*: equal, within 5%.$/);
  },
);

test('less memory does not outweigh a loss of more than 5%', () => {
  const memory = [weighs('a', 50), weighs('b', 20)];
  const results = compared([steady('a', 'x', 100), steady('b', 'x', 107)], { memory });
  expect(advise(results).headline).toBe('Use a.');
});

test("the user's map is compared on the workloads that it shares, and kept where it is equal", () => {
  const cells = [
    ...[steady('scan', 'get', 25), steady('scan', 'floor', 9000)],
    ...[steady('tree', 'get', 100), steady('tree', 'floor', 100)],
    ...[steady('mine', 'get', 25.2), unmeasured('mine', 'floor', 'not-offered')],
  ].map((each) => ({ ...each, rounds: [0, 1, 2] }));
  const results = compared(cells);
  results.comparison.entrants[2].origin = 'file';
  expect(advise(results)).toMatchObject({
    headline: 'Use mine,',
    reasons: expect.arrayContaining(['The maps are compared on what they share: get.']),
    exceptions: ['If you also need floor, use tree.'],
  });
});

test("the advice names the pick's long pause and a steadier map, but no call that is just slow", () => {
  const timed = (name, time, p50, max) => ({
    ...steady(name, 'insert', time),
    latency: { p50, p99: p50, p999: p50, max },
  });
  const other = timed('b', 200, 180, 5e4);
  const advice = advise(compared([timed('a', 100, 80, 3e7), other]));
  expect(advice.reasons).toContain(
    'It pauses for up to 30.0 ms in insert, where its median call takes 80.0 ns.',
  );
  expect(advice.exceptions).toEqual([
    'If pauses matter, the longest call of b is 50.0 µs, and it takes 2.00× as long.',
  ]);
  for (const calm of [timed('a', 100, 80, 3e5), timed('a', 100, 1e6, 3e6)]) {
    expect(JSON.stringify(advise(compared([calm, other])))).not.toContain('pause');
  }
});

test('a built-in pick comes with the cost of its clone', () => {
  const results = compared([steady('tree', 'x', 100)]);
  results.comparison.entrants[0].origin = 'built-in';
  expect(advise(results).exceptions[0]).toContain("clone is O(n), where sorted-btree's is O(1)");
});

test('a faster map that failed a check is named and not recommended', () => {
  const advice = advise(compared([steady('a', 'x', 50), steady('b', 'x', 100)], {}, ['a']));
  expect(advice.headline).toBe('Use b.');
  expect(advice.exceptions).toEqual([
    'a was 2.00× as fast, but it has a fault and is not recommended.',
  ]);
});

test('a wrong checksum at any size rules a map out', () => {
  const sweep = [unmeasured('a', 'x', 'wrong-checksum')];
  expect(
    advise(compared([steady('a', 'x', 50), steady('b', 'x', 99)], { sweep })).pick?.candidate,
  ).toBe('b');
});

test('a map that lacks a workload is not the pick, but is named where it wins', () => {
  const advice = advise(
    compared([
      ...[steady('hash', 'get', 25), unmeasured('hash', 'floor', 'not-offered')],
      ...[steady('tree', 'get', 100), steady('tree', 'floor', 100)],
    ]),
  );
  expect(advice.headline).toBe('Use tree.');
  expect(advice.exceptions).toEqual(['hash is faster at get (4.00×).']);
});

test('a workload that no map offers is left out of the ranking', () => {
  const cells = [steady('a', 'get', 25), unmeasured('a', 'floor', 'not-offered')];
  expect(advise(compared(cells))).toMatchObject({ headline: 'Use a.' });
});

test('the advice says at what size another map wins', () => {
  const sweep = [steady('a', 'x', 60, 100), steady('b', 'x', 30, 100)];
  expect(
    advise(compared([steady('a', 'x', 100), steady('b', 'x', 200)], { sweep })).exceptions,
  ).toEqual(['At 100 keys, b is 2.00× as fast in x.']);
});

test('with nothing sound to recommend, the advice says so', () => {
  const results = compared([steady('a', 'x', 50), unmeasured('b', 'x', 'timed-out')], {}, ['a']);
  expect(advise(results).headline).toBe('No map can be recommended.');
});

test('many samples of one workload do not settle the ranking over all of them', () => {
  const survey = (name: string, time: number) => [
    cell(name, 'x', [time * 0.9, time / 0.9]),
    cell(name, 'y', [time * 0.9, time / 0.9]),
    cell(name, 'close call', Array(30).fill(100)),
  ];
  const { reasons } = advise(compared([...survey('a', 100), ...survey('b', 120)]));
  expect(reasons[1]).toMatch(/takes 1.13× as long .*: no clear difference/);
});
