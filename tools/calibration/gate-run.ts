import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { environmentOutsideGit } from '../../benchmarks/gate/base/git.ts';
import { gateResultsSchema } from '../../benchmarks/gate/results.ts';
import { looks } from '../../benchmarks/gate/trial.ts';
import { failsGate, leavesDoubt } from '../../benchmarks/gate/verdict.ts';
import { atExit, temporaryFolder } from '../../support/cleanup.ts';
import { mapcheck } from '../publish/command.ts';
import type { CalibrationCase } from './cases.ts';
import { candidateSource, kinds, ownKeys } from './injections.ts';

export const gateRunSchema = z.object({
  seed: z.number(),
  seconds: z.number(),
  /** Absent where a signal ended it. */
  exitCode: z.number().optional(),
  failedCells: z.array(z.string()),
  undecidedCells: z.array(z.string()),
  /** The first pairs of the cell with the injection, which are taken whatever they show. */
  firstPairs: z.array(z.tuple([z.number(), z.number()])),
});

export type GateRun = z.infer<typeof gateRunSchema>;

const env = { ...environmentOutsideGit(), GIT_CONFIG_GLOBAL: devNull, GITHUB_STEP_SUMMARY: '' };
const limitSeconds = 400;

/** One run of the real command, in a new repository whose working tree has the injection. */
export async function runCase(
  given: CalibrationCase,
  amount: number,
  seed: number,
): Promise<GateRun> {
  const { injection, fiveMethods, busy, flags } = given;
  const { path: cwd, remove } = temporaryFolder();
  const write = (each: number): void =>
    writeFileSync(join(cwd, 'map.mjs'), candidateSource(injection?.kind, each, fiveMethods));
  write(0);
  writeFileSync(join(cwd, 'keys.txt'), ownKeys().join('\n'));
  const author = ['-c', 'user.name=calibration', '-c', 'user.email=calibration@example.com'];
  for (const args of [['init'], ['add', '--all'], ['commit', '--message', 'Add the base']]) {
    execFileSync('git', [...author, ...args], { cwd, env, stdio: 'pipe' });
  }
  write(amount);
  const start = (args: string[]): [ReturnType<typeof spawn>, () => void] => {
    const child = spawn(process.execPath, args, {
      cwd,
      env,
      stdio: 'ignore',
      timeout: limitSeconds * 1000,
    });
    return [child, atExit(() => child.kill())];
  };
  const loops = busy ? [1, 2].map(() => start(['--eval', 'for (;;);'])) : [];
  const started = performance.now();
  const gate = start([
    mapcheck,
    'gate',
    'map.mjs',
    '--base',
    'HEAD',
    ...flags,
    '--seed',
    `${seed}`,
  ]);
  const [code] = await once(gate[0], 'close');
  const seconds = Math.round((performance.now() - started) / 1000);
  for (const [, stop] of [gate, ...loops]) stop();
  const file = join(cwd, 'mapcheck-report', 'results.json');
  const cells = existsSync(file)
    ? gateResultsSchema.parse(JSON.parse(readFileSync(file, 'utf8'))).gate.cells
    : [];
  remove();
  const injected = cells.find(
    ({ workload }) => injection && workload === kinds[injection.kind].cell,
  );
  return {
    seed,
    seconds,
    exitCode: code ?? undefined,
    failedCells: cells.filter(failsGate).map(({ workload }) => workload),
    undecidedCells: cells.filter(leavesDoubt).map(({ workload }) => workload),
    firstPairs: injected?.pairs.slice(0, looks[0]) ?? [],
  };
}
