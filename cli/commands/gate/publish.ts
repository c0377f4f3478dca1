import { appendFileSync } from 'node:fs';
import type { GateResults } from '../../../benchmarks/gate/results.ts';
import { renderGate } from '../../../reports/gate/render.ts';
import { fileError } from '../../../support/errors.ts';
import { visible } from '../../../support/visible.ts';
import { exitCodes } from '../../exit-codes.ts';
import { type OutputOptions, publish } from '../../publish.ts';

/** Prints and writes a gate's results, adds them to the job's summary, and sets the exit code. */
export function publishGate(results: GateResults, options: OutputOptions): void {
  const { verdict, strict } = results.gate;
  const rendering = renderGate(results);
  publish(results, rendering, options);
  appendToStepSummary(rendering.files['report.md']);
  process.exitCode = verdict === 'inconclusive' && !strict ? exitCodes.passed : exitCodes[verdict];
}

function appendToStepSummary(markdown: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    appendFileSync(file, `\n${markdown}`);
  } catch (error) {
    // The verdict has been given, and a lost copy of it must not change the exit code.
    const { message } = fileError('write', file, error);
    process.stderr.write(`mapcheck: GITHUB_STEP_SUMMARY: ${visible(message)}\n`);
  }
}
