// Measures the gate's error rates, and writes them into docs/calibration.md after every run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../benchmarks/gate/base/counterparts.ts';
import { type Case, cases } from '../../benchmarks/gate/calibration/cases.ts';
import { runCase } from '../../benchmarks/gate/calibration/gate-run.ts';
import { findDose } from '../../benchmarks/gate/calibration/plant.ts';
import {
  type Calibration,
  type CaseRecord,
  calibrationSchema,
} from '../../benchmarks/gate/calibration/record.ts';
import { thisMachine } from '../../benchmarks/machine.ts';
import { CannotRun } from '../../properties/runtime/cannot-run.ts';
import { writeFileAtomically } from '../../properties/runtime/write-file.ts';
import { calibrationTable } from '../../reports/gate/calibration-table.ts';
import { runProgram } from '../program.ts';

const recordFile = join(packageRoot, 'reports', 'published', 'calibration.json');
const page = join(packageRoot, 'docs', 'calibration.md');
const generatedPart = /(?<=<!-- generated -->\n).*?(?=\n<!-- end -->)/s;

async function calibrate(args: string[], { fresh }: { fresh?: boolean }): Promise<void> {
  const wanted = (args.length === 0 ? Object.keys(cases) : args).map(parseCase);
  const calibration: Calibration = existsSync(recordFile)
    ? calibrationSchema.parse(JSON.parse(readFileSync(recordFile, 'utf8')))
    : { formatVersion: 1, cases: {} };
  for (const { name, runs } of wanted) {
    const subject = cases[name];
    const earlier = calibration.cases[name];
    const record =
      !fresh && earlier && canExtend(earlier, subject) ? earlier : await newRecord(subject);
    calibration.cases[name] = record;
    while (record.runs.length < runs) {
      const run = await runCase(subject, record.dose, record.runs.length + 1);
      record.runs.push(run);
      save(calibration);
      console.error(
        `${name} ${run.seed}/${runs}: ${run.verdict} in ${run.seconds} s`,
        ...run.failedCells,
      );
    }
  }
  console.log(calibrationTable(calibration));
}

function parseCase(text: string): { name: string; runs: number } {
  const [, name = '', runs] = /^([^=]+)(?:=(\d+))?$/.exec(text) ?? [];
  if (Object.hasOwn(cases, name)) return { name, runs: Number(runs ?? cases[name].runs) };
  throw new CannotRun(
    `"${text}" is no case; give NAME or NAME=RUNS from ${Object.keys(cases).join(', ')}`,
  );
}

function canExtend({ flags, machine }: CaseRecord, subject: Case): boolean {
  const { cpu, node } = thisMachine();
  return flags.join() === subject.flags.join() && machine.cpu === cpu && machine.node === node;
}

async function newRecord({ fault, flags }: Case): Promise<CaseRecord> {
  const dose = typeof fault === 'object' ? await findDose(fault.slowdownPercent) : 0;
  return { flags, dose, machine: thisMachine(), runs: [] };
}

function save(calibration: Calibration): void {
  writeFileAtomically(recordFile, `${JSON.stringify(calibration)}\n`);
  const text = readFileSync(page, 'utf8');
  writeFileAtomically(
    page,
    text.replace(generatedPart, () => calibrationTable(calibration)),
  );
}

await runProgram([
  (program) =>
    program
      .name('calibrate')
      .description("Measure the gate's error rates.")
      .argument('[case...]', `NAME or NAME=RUNS, from ${Object.keys(cases).join(', ')}`)
      .option('--fresh', 'drop the earlier runs of these cases instead of adding to them')
      .action(calibrate),
]);
