import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, devNull } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../benchmarks/gate/base/counterparts.ts';
import { environmentOutsideGit } from '../../benchmarks/gate/base/git.ts';
import { gateResultsSchema } from '../../benchmarks/gate/results.ts';
import { looks } from '../../benchmarks/gate/trial.ts';
import { failsGate } from '../../benchmarks/gate/verdict.ts';
import { atExit, temporaryFolder } from '../../support/cleanup.ts';
import { type Case, cellOf } from './cases.ts';
import { plantedCandidate } from './plant.ts';
import type { RunRecord } from './record.ts';

const env = { ...environmentOutsideGit(), GIT_CONFIG_GLOBAL: devNull, GITHUB_STEP_SUMMARY: '' };

/** Well over the three minutes that a run may take. */
const limitSeconds = 300;

const resultsIn = (folder: string): string => join(folder, 'mapcheck-report', 'results.json');

/** One run of the real command, in a new repository whose working tree has the case's fault. */
export async function runCase(subject: Case, dose: number, seed: number): Promise<RunRecord> {
  const folder = temporaryFolder();
  prepareRepository(folder.path, plantedCandidate(subject.fault, dose));
  const neighbours = subject.busy ? startNeighbours() : [];
  const started = performance.now();
  try {
    const problem = await runCommand(folder.path, [...subject.flags, '--seed', String(seed)]);
    const run = { seed, seconds: Math.round((performance.now() - started) / 100) / 10 };
    if (problem === undefined) return { ...run, ...outcomeIn(folder.path, subject) };
    return { ...run, verdict: 'could not run', failedCells: [], firstPairs: [], problem };
  } finally {
    for (const stop of neighbours) stop();
    folder.remove();
  }
}

function outcomeIn(folder: string, { fault }: Case): Omit<RunRecord, 'seed' | 'seconds'> {
  const json = readFileSync(resultsIn(folder), 'utf8');
  const { gate, candidates } = gateResultsSchema.parse(JSON.parse(json));
  const planted = gate.cells.find((cell) => cell.workload === cellOf(fault));
  return {
    verdict: gate.verdict,
    failedCells: gate.cells.filter(failsGate).map((cell) => cell.workload),
    firstPairs: planted?.pairs.slice(0, looks[0]) ?? [],
    problem: candidates[0].failures[0]?.summary ?? gate.unmeasured[0]?.cause,
  };
}

function prepareRepository(cwd: string, head: string): void {
  const author = ['-c', 'user.name=calibration', '-c', 'user.email=calibration@example.com'];
  const git = (...args: string[]) =>
    execFileSync('git', [...author, ...args], { cwd, env, stdio: 'pipe' });
  writeFileSync(join(cwd, 'planted.mjs'), plantedCandidate('none'));
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Add the base');
  writeFileSync(join(cwd, 'planted.mjs'), head);
}

/** Gives the reason if the gate came to no verdict. */
async function runCommand(cwd: string, flags: string[]): Promise<string | undefined> {
  const main = join(packageRoot, 'dist', 'cli', 'main.js');
  const args = [main, 'gate', 'planted.mjs', '--base', 'HEAD', ...flags];
  const gate = spawn(process.execPath, args, {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: limitSeconds * 1000,
  });
  const stop = atExit(() => gate.kill());
  let errorOutput = '';
  gate.stderr.on('data', (text) => {
    errorOutput += text;
  });
  const [code, signal] = await once(gate, 'close').finally(stop);
  if ((code === 0 || code === 1) && existsSync(resultsIn(cwd))) return undefined;
  return `it ended with ${signal ?? `code ${code}`}: ${errorOutput.trim().split('\n').at(-1)}`;
}

// Bursts of random length, because a constant load would slow both sides alike. It sweeps 64 MB,
// so that it also takes the shared cache.
const neighbour = `
const data = new Float64Array(2 ** 23);
(function burst() {
  for (const end = Date.now() + Math.random() * 900; Date.now() < end; ) {
    for (let i = 0; i < data.length; i += 8) data[i]++;
  }
  setTimeout(burst, Math.random() * 300);
})();`;

/** One on every core, so that the gate has no core to itself. Returns what stops each. */
function startNeighbours(): (() => void)[] {
  return Array.from({ length: availableParallelism() }, () => {
    const busy = spawn(process.execPath, ['--eval', neighbour], { stdio: 'ignore' });
    return atExit(() => busy.kill('SIGKILL'));
  });
}
