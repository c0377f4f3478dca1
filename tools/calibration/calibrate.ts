// Measures the gate's error rates, and writes them into docs/calibration.md after every run.

import { existsSync, readFileSync } from 'node:fs';
import { thisMachine } from '../../benchmarks/machine.ts';
import { positiveNumber } from '../../cli/options.ts';
import { runProgram } from '../../cli/program.ts';
import { CannotRun } from '../../support/errors.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { replaceFigures } from '../publish/command.ts';
import { cases } from './cases.ts';
import { runCase } from './gate-run.ts';
import { findAmount } from './injections.ts';
import { type Calibration, calibrationSchema, calibrationTable } from './table.ts';

const recordFile = 'reports/published/calibration.json';

async function calibrate(
  args: string[],
  flags: { fresh?: boolean; minutes?: number },
): Promise<void> {
  const orders = (args.length > 0 ? args : Object.keys(cases)).map(parseCase);
  const calibration: Calibration = existsSync(recordFile)
    ? calibrationSchema.parse(JSON.parse(readFileSync(recordFile, 'utf8')))
    : {};
  const save = (): void => {
    writeFileAtomically(recordFile, `${JSON.stringify(calibration)}\n`);
    replaceFigures('docs/calibration.md', calibrationTable(calibration));
  };
  const hasTime = (): boolean => process.uptime() < (flags.minutes ?? Infinity) * 60;
  for (const [name, wanted] of orders) {
    if (!hasTime()) break;
    const { injection } = cases[name];
    const [machine, earlier] = [thisMachine(), calibration[name]?.machine];
    if (flags.fresh || earlier?.cpu !== machine.cpu || earlier.node !== machine.node) {
      calibration[name] = {
        amount: injection ? await findAmount(injection) : 0,
        machine,
        runs: [],
      };
    }
    const { amount, runs } = calibration[name];
    // No run is cut short, which would drop the long ones.
    while (runs.length < wanted && hasTime()) {
      const run = await runCase(cases[name], amount, runs.length + 1);
      runs.push(run);
      save();
      const cells = [...run.failedCells, ...run.undecidedCells.map((cell) => `${cell}?`)];
      console.error(
        `${name} ${runs.length}/${wanted}: exit ${run.exitCode} in ${run.seconds} s ${cells.join(' ')}`,
      );
    }
  }
  save();
  console.log(calibrationTable(calibration));
}

function parseCase(text: string): [name: string, runs: number] {
  const [, name = '', runs] = /^([^=]+)(?:=(\d+))?$/.exec(text) ?? [];
  if (Object.hasOwn(cases, name)) return [name, Number(runs ?? cases[name].runs)];
  throw new CannotRun(
    `"${text}" is no case; give NAME or NAME=RUNS from ${Object.keys(cases).join(', ')}`,
  );
}

await runProgram([
  (program) =>
    program
      .name('calibrate')
      .description("Measure the gate's error rates.")
      .argument('[case...]', `NAME or NAME=RUNS, from ${Object.keys(cases).join(', ')}`)
      .option('--fresh', 'drop the earlier runs of these cases instead of adding to them')
      .option('--minutes <n>', 'start no run after this long', positiveNumber(10_000))
      .action(calibrate),
]);
