// Measures the gate's error rates, and writes them into docs/calibration.md after every run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../benchmarks/gate/base/counterparts.ts';
import { thisMachine } from '../../benchmarks/machine.ts';
import { positiveNumber } from '../../cli/options.ts';
import { runProgram } from '../../cli/program.ts';
import { CannotRun } from '../../support/errors.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { type Case, cases } from './cases.ts';
import { runCase } from './gate-run.ts';
import { findDose } from './plant.ts';
import { type Calibration, type CaseRecord, calibrationSchema } from './record.ts';
import { fillOrders, type Order, usualOrders } from './schedule.ts';
import { calibrationTable } from './table.ts';

const recordFile = join(packageRoot, 'reports', 'published', 'calibration.json');
const page = join(packageRoot, 'docs', 'calibration.md');
const generatedPart = /(?<=<!-- generated -->\n).*?(?=\n<!-- end -->)/s;

interface Flags {
  fresh?: boolean;
  minutes?: number;
}

async function calibrate(args: string[], { fresh, minutes = Infinity }: Flags): Promise<void> {
  const orders = args.length === 0 ? usualOrders() : args.map(parseCase);
  const calibration: Calibration = existsSync(recordFile)
    ? calibrationSchema.parse(JSON.parse(readFileSync(recordFile, 'utf8')))
    : { formatVersion: 1, cases: {} };
  const shortfalls = await fillOrders(orders, {
    async open(name) {
      const earlier = calibration.cases[name];
      if (fresh || !earlier || !canExtend(earlier, cases[name])) {
        calibration.cases[name] = await newRecord(cases[name]);
      }
      return calibration.cases[name];
    },
    run: runCase,
    onRun({ name, runs }, { verdict, seconds, failedCells, problem }) {
      save(calibration);
      const done = `${name} ${calibration.cases[name].runs.length}/${runs}`;
      const grounds = problem ?? failedCells.join(', ');
      console.error(`${done}: ${verdict} in ${seconds} s${grounds && ` (${grounds})`}`);
    },
    hasTime: () => process.uptime() < minutes * 60,
  });
  console.log(calibrationTable(calibration));
  if (shortfalls.length > 0) {
    throw new CannotRun(`${shortfalls.join('; ')}; run it again without --fresh to go on`);
  }
}

function parseCase(text: string): Order {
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
      .option('--minutes <n>', 'start no run after this long', positiveNumber(10_000))
      .action(calibrate),
]);
