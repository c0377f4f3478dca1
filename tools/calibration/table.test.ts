import { expect, test } from 'vitest';
import { thisMachine } from '../../benchmarks/machine.ts';
import { rateBounds } from './binomial.ts';
import { calibrationTable } from './table.ts';

test('the bounds match their closed forms', () => {
  expect(rateBounds(0, 100)).toEqual({ low: 0, high: expect.closeTo(1 - 0.05 ** (1 / 100), 6) });
  expect(rateBounds(20, 20)).toEqual({ low: expect.closeTo(0.05 ** (1 / 20), 6), high: 1 });
  expect(rateBounds(1, 10).low).toBeCloseTo(1 - 0.95 ** (1 / 10), 6);
});

test('only a failure of the planted cell counts as a catch', () => {
  const record = (ratio, catches) => ({
    flags: ['--quick'],
    machine: thisMachine(),
    runs: Array.from({ length: 20 }, (_, i) => ({
      seconds: 1,
      verdict: 'failed',
      failedCells: [i < catches ? 'get' : 'floor'],
      firstPairs: [[1, ratio]],
    })),
  });
  const table = calibrationTable({
    cases: { 'slower-25': record(1.24, 20), 'slower-10': record(1.1, 18) },
  });
  expect(table).toMatch(/25% slower .* \+24% .* caught 20 of 20 .* at least 86.1%/);
  expect(table).toMatch(/10% slower .* caught 18 of 20/);
  expect(table).toMatch(/smallest planted slowdown .* is 25%/);
});

test('a run that came to no verdict counts as a false alarm', () => {
  const runs = ['passed', 'inconclusive', 'failed', 'could not run'].map((verdict) => ({
    seconds: 1,
    verdict,
    firstPairs: [],
  }));
  const defaults = { flags: [], machine: thisMachine(), runs };
  expect(calibrationTable({ cases: { defaults } })).toMatch(/none .* failed 2 of 4/);
});
