import { expect, test } from 'vitest';
import { cell, compared, steady } from '../benchmarks/fixtures/cells.ts';
import type { Cell } from '../benchmarks/results/schema.ts';
import { advise, type Compared } from './advice.ts';
import { wordAdvice } from './advice-wording.ts';

const words = (results: Compared) => wordAdvice(advise(results), results.comparison);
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
  expect(words(results)).toEqual({
    headline: 'Use a.',
    reasons: [
      'It takes 100 ns an operation in mix, on 1,000 keys.',
      'The runner-up, b, takes 2.00× as long (95% interval 1.95 to 2.05).',
      'The pick needs 50.0 B a key, 50.0 kB in all, beside the keys.',
    ],
    exceptions: ['If memory is short, b needs 20.0 B a key and takes 2.00× as long.'],
  });
});

test('overlapping intervals give no clear winner', () => {
  const { headline, reasons } = words(compared([steady('a', 'x', 100), steady('b', 'x', 101)]));
  expect(headline).toBe('Use a, though there is no clear winner between a and b.');
  expect(reasons[1]).toContain('no clear difference');
});

test('a faster map that failed a check is named and not recommended', () => {
  const advice = words(compared([steady('a', 'x', 50), steady('b', 'x', 100)], {}, ['a']));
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
  const advice = words(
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
  expect(advise(compared(cells))).toMatchObject({ basis: ['get'], pick: { candidate: 'a' } });
});

test('the advice says at what size another map wins', () => {
  const sweep = [steady('a', 'x', 60, 100), steady('b', 'x', 30, 100)];
  expect(
    words(compared([steady('a', 'x', 100), steady('b', 'x', 200)], { sweep })).exceptions,
  ).toEqual(['At 100 keys, b is 2.00× as fast in x.']);
});

test('with nothing sound to recommend, the advice says so', () => {
  const results = compared([steady('a', 'x', 50), unmeasured('b', 'x', 'timed-out')], {}, ['a']);
  expect(words(results).headline).toBe('No map can be recommended.');
});

test('many samples of one workload do not settle the ranking over all of them', () => {
  const survey = (name: string, time: number) => [
    cell(name, 'x', [time * 0.9, time / 0.9]),
    cell(name, 'y', [time * 0.9, time / 0.9]),
    cell(name, 'close call', Array(30).fill(100)),
  ];
  const { runnerUp } = advise(compared([...survey('a', 100), ...survey('b', 120)]));
  expect(runnerUp).toMatchObject({ tied: true, ratio: { value: expect.closeTo(1.2 ** (2 / 3)) } });
});
