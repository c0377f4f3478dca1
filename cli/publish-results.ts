import { faultyCandidates } from '../benchmarks/compare/ranking.ts';
import type { Results } from '../benchmarks/results/schema.ts';
import { renderResults } from '../reports/render.ts';
import { exitCodes } from './exit-codes.ts';
import { type OutputOptions, publish } from './publish.ts';

/** Prints and writes the results of a check or a comparison, and sets the exit code. */
export async function publishResults(results: Results, options: OutputOptions): Promise<void> {
  publish(results, await renderResults(results), options);
  if (hasFailed(results)) process.exitCode = exitCodes.failed;
}

/** A peer is there for comparison: its faults are shown, and do not fail the user's run. */
function hasFailed({ candidates, comparison }: Results): boolean {
  if (comparison === undefined) return candidates.some(({ status }) => status === 'failed');
  const faulty = faultyCandidates({ candidates, comparison });
  return comparison.entrants.some(({ name, origin }) => origin !== 'peer' && faulty.has(name));
}
