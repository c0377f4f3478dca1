import type { z } from 'zod';
import { type GateResults, gateResultsSchema } from '../benchmarks/gate/results.ts';
import { mergeResults } from '../benchmarks/results/merge.ts';
import { mergeGateResults } from '../benchmarks/results/merge-gate.ts';
import { readSaved } from '../benchmarks/results/read.ts';
import { type Results, resultsSchema } from '../benchmarks/results/schema.ts';
import { completeSet, otherMachines, type Saved } from '../benchmarks/results/shards.ts';
import { type StudyResults, studyResultsSchema } from '../benchmarks/studies/results.ts';
import { publishStudy } from './commands/compare/study.ts';
import { publishGate } from './commands/gate/publish.ts';
import type { OutputOptions } from './publish.ts';
import { publishResults } from './publish-results.ts';

type AnyResults = Results | GateResults | StudyResults;

const schemas: Record<AnyResults['kind'], z.ZodType<AnyResults>> = {
  check: resultsSchema,
  compare: resultsSchema.required({ comparison: true }),
  gate: gateResultsSchema,
  study: studyResultsSchema,
};

/** Publishes saved results as the command that made them did, with the same exit code. */
export async function republish(paths: readonly string[], options: OutputOptions): Promise<void> {
  const files = completeSet(paths.map((path) => readSaved(path, schemas)));
  const { results } = files[0];
  const whole = results.shard === undefined;
  // A complete set is all of one kind.
  if (results.kind === 'study') publishStudy(results, options);
  else if (results.kind === 'gate') {
    const shards = files.map((file) => file.results as GateResults);
    publishGate(
      whole ? results : { ...mergeGateResults(shards), ...otherMachines(shards) },
      options,
    );
  } else {
    await publishResults(whole ? results : mergeResults(files as Saved<Results>[]), options);
  }
}
