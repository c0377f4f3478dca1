import { expect, test } from 'vitest';
import { thisMachine } from '../../benchmarks/machine.ts';
import { calibrationTable } from './table.ts';

const run = (exitCode, ...failedCells) => ({ seconds: 9, exitCode, failedCells, firstPairs: [] });
const tableOf = (name, runs) => calibrationTable({ [name]: { machine: thisMachine(), runs } });

test('an inconclusive run, or one that a signal ended, is no pass', () => {
  expect(tableOf('identical', [run(0), run(3), run(undefined)])).toContain('passed 1 of 3');
});

test('a run that failed for another cell has caught nothing', () => {
  expect(tableOf('pauses', [run(1, 'get'), run(1, 'floor')])).toContain('caught 1 of 2');
});

test('twenty catches in twenty bound the rate at 86%', () => {
  expect(tableOf('slower-10', Array(20).fill(run(1, 'get')))).toMatch(/\| 86% /);
});
