import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GateResults } from '../benchmarks/gate/results.ts';
import { faultyCandidates } from '../benchmarks/results/ranking.ts';
import type { AnyResults } from '../benchmarks/results/read.ts';
import { inconclusiveAnnotation } from '../reports/gate/findings.ts';
import { renderResults } from '../reports/render.ts';
import { terminalOf } from '../reports/text/terminal.ts';
import { fileError } from '../support/errors.ts';
import { inert, visible } from '../support/visible.ts';
import { writeFileAtomically } from '../support/write-file.ts';
import { exitCodes } from './exit-codes.ts';
import type { OutputOptions } from './options.ts';
import { complain, print, tell } from './output.ts';

/** Prints the results as text or JSON, writes them and their reports to `--out`, and sets the exit code. */
export async function publish(results: AnyResults, options: OutputOptions): Promise<void> {
  const rendering = await renderResults(results);
  // JSON.stringify leaves some characters that a terminal obeys. Escaped, they parse the same.
  const lines = JSON.stringify(results, undefined, 2).split('\n').map(visible);
  const json = inert(`${lines.join('\n')}\n`);
  // Printed first, so that a full disk does not cost the user a long run's answer.
  print(options.json ? json : `${rendering.text(terminalOf(process.stdout))}\n`);
  const files = Object.entries({ 'results.json': json, ...rendering.files });
  for (const [name, content] of files) writeFileAtomically(join(options.out, name), content);
  const names = files.map(([name]) => name).join(', ');
  tell('', `Wrote ${names} to ${options.out}`);
  if (results.kind === 'gate') tellGitHub(results, rendering.files['report.md']);
  process.exitCode = exitCodeOf(results);
}

function exitCodeOf(results: AnyResults): number {
  if (results.kind === 'gate') {
    const { verdict, strict } = results.gate;
    return verdict === 'inconclusive' && !strict ? exitCodes.passed : exitCodes[verdict];
  }
  let failed = results.candidates.some(({ status }) => status === 'failed');
  if (results.kind !== 'study' && results.comparison) {
    // A peer is there for comparison: its faults are shown, and do not fail the user's run.
    const { candidates, comparison } = results;
    const faulty = faultyCandidates({ candidates, comparison });
    failed = comparison.entrants.some(({ name, origin }) => origin !== 'peer' && faulty.has(name));
  }
  return failed ? exitCodes.failed : exitCodes.passed;
}

function tellGitHub(results: GateResults, markdown: string): void {
  // The runner reads its commands from both streams, and standard output may be JSON.
  if (process.env.GITHUB_ACTIONS === 'true' && results.gate.verdict === 'inconclusive') {
    process.stderr.write(`${inconclusiveAnnotation(results)}\n`);
  }
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (!summary) return;
  try {
    appendFileSync(summary, `\n${markdown}`);
  } catch (error) {
    // The verdict has been given, and a lost copy of it must not change the exit code.
    complain(`GITHUB_STEP_SUMMARY: ${fileError('write', summary, error).message}`);
  }
}
