import { z } from 'zod';
import { machineSchema } from '../../benchmarks/machine.ts';
import { pairedRatio } from '../../benchmarks/statistics/estimator.ts';
import { betaQuantile } from '../../benchmarks/statistics/interval.ts';
import { changeWithInterval } from '../../reports/gate/wording.ts';
import { markdownCode, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { machineText } from '../../reports/wording.ts';
import { formatSeconds } from '../../support/numbers.ts';
import { type CalibrationCase, cases } from './cases.ts';
import { type GateRun, gateRunSchema } from './gate-run.ts';
import { kinds } from './injections.ts';

/** Every run so far, by case. */
export const calibrationSchema = z.record(
  z.string(),
  z.object({ amount: z.number(), machine: machineSchema, runs: z.array(gateRunSchema) }),
);

export type Calibration = z.infer<typeof calibrationSchema>;

/** The measured error rates, as Markdown. */
export function calibrationTable(calibration: Calibration): string {
  const names = Object.keys(cases).filter((name) => calibration[name]?.runs.length);
  const header = [
    'case',
    'flags',
    'measured cost',
    'right',
    'rate, at least',
    'exit 1',
    'median run',
    'longest',
  ];
  const rows = names.map((name) => rowOf(cases[name], calibration[name].runs));
  const machines = new Set(names.map((name) => machineText(calibration[name].machine)));
  return `${markdownTable([header, ...rows])}\n\nMeasured on ${markdownText([...machines].join('; '))}.`;
}

function rowOf({ title, injection, flags }: CalibrationCase, runs: readonly GateRun[]): string[] {
  // A run that failed only for another cell has caught nothing.
  const right = runs.filter(({ exitCode, failedCells }) =>
    injection ? failedCells.includes(kinds[injection.kind].cell) : exitCode === 0,
  ).length;
  // The exact one-sided 95% bound of Clopper and Pearson.
  const least = right === 0 ? 0 : betaQuantile(0.05, right, runs.length - right + 1);
  const pairs = runs.flatMap((run) => run.firstPairs);
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  return [
    title,
    flags.length === 0 ? 'none' : markdownCode(flags.join(' ')),
    pairs.length < 2 ? '' : changeWithInterval(pairedRatio(pairs)),
    `${injection ? 'caught' : 'passed'} ${right} of ${runs.length}`,
    `${Math.floor(least * 100)}%`,
    `${runs.filter(({ exitCode }) => exitCode === 1).length}`,
    formatSeconds(seconds[seconds.length >> 1]),
    formatSeconds(seconds[seconds.length - 1]),
  ];
}
