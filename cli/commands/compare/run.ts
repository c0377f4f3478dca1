import { effortFor, mostKeys } from '../../../benchmarks/compare/effort.ts';
import { measure } from '../../../benchmarks/compare/measure.ts';
import { describeRun, type Results } from '../../../benchmarks/results/schema.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import type { CheckResult } from '../../../properties/result.ts';
import { CannotRun } from '../../../support/errors.ts';
import { counted, formatSeconds } from '../../../support/numbers.ts';
import { shareOf } from '../../../support/shard.ts';
import { visible } from '../../../support/visible.ts';
import { candidateArgument, resolveCandidates } from '../../candidates.ts';
import { checkCandidates } from '../../check-candidates.ts';
import { startProgress } from '../../progress.ts';
import { publish } from '../../publish.ts';
import { chooseDataset } from './dataset.ts';
import { lineUp } from './entrants.ts';
import { type CompareOptions, compareFlags } from './options.ts';
import { fitWorkloads, parseWorkloads } from './workloads.ts';

/** Checks the candidates, times them, and publishes the results. */
export async function runCompare(args: readonly string[], options: CompareOptions): Promise<void> {
  if (options.study !== undefined) return runStudyInstead(options.study, args, options);
  const { seed, shard, quick = false, access = 'uniform' } = options;
  const asked = parseWorkloads(options.workload);
  const own = await resolveCandidates(args);
  const { dataset, label } = await chooseDataset(options, mostKeys(quick, asked.length));
  const workloads = fitWorkloads(asked, dataset.keyType, options.workload !== undefined);
  const { sources, entrants, leftOut } = lineUp(own, options.peers ?? false, dataset.keyType);
  const effort = effortFor({
    quick,
    seconds: options.time,
    workloads: workloads.length,
    candidates: sources.length,
    keys: label.size,
  });

  for (const note of label.notes) process.stderr.write(`${visible(note)}\n`);
  const subject = `${counted(sources.length, 'map')} on ${counted(label.size, 'key')} (${label.name})`;
  const limit = formatSeconds(effort.seconds);
  process.stderr.write(`Comparing ${visible(subject)}; this takes up to about ${limit}.\n`);
  const started = performance.now();
  const deadline = started + effort.seconds * 1000;
  const progress = startProgress('Comparing');
  const onTurn = (doing: string): void =>
    progress.update(Math.min(0.99, (performance.now() - started) / (deadline - started)), doing);

  const candidates = await check(shareOf(sources, shard), dataset.keyType, options, onTurn);
  const measurements = await measure({
    ...{ sources, checked: candidates, dataset, workloads, access },
    ...{ seed, shard, effort, deadline, onTurn },
  });
  progress.stop();

  const named = args.length === 0 ? [] : own.map(candidateArgument);
  const results: Results = {
    ...describeRun(['compare', ...named, ...compareFlags(options)], options),
    kind: 'compare',
    candidates,
    comparison: { dataset: label, access, quick, entrants, ...measurements, leftOut },
  };
  await publish(results, options);
}

/**
 * Seconds of checks for each candidate. A built-in map, which has been through longer ones,
 * gets only the run's key type.
 */
const checkSeconds = {
  'built-in': { quick: 0.25, full: 1 },
  file: { quick: 2, full: 5 },
};

async function check(
  sources: readonly CandidateSource[],
  keyType: string,
  { seed, out, quick }: CompareOptions,
  onTurn: (doing: string) => void,
): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const kind of ['built-in', 'file'] as const) {
    const ofKind = sources.filter((source) => source.kind === kind);
    const found = await checkCandidates(ofKind, {
      seed,
      out,
      budget: { seconds: checkSeconds[kind][quick ? 'quick' : 'full'] },
      keyTypes: kind === 'built-in' ? [keyType] : undefined,
      shrinkSeconds: quick ? 2 : 5,
      onProgress: (_, doing) => onTurn(`checking ${doing}`),
    });
    results.push(...found);
  }
  return sources.flatMap(({ name }) => results.filter((result) => result.name === name));
}

async function runStudyInstead(
  name: string,
  args: readonly string[],
  options: CompareOptions,
): Promise<void> {
  const [extra] = [...args, ...compareFlags({ ...options, size: undefined, quick: undefined })];
  if (extra !== undefined) {
    throw new CannotRun(`a study has its own maps, keys and workloads; leave out ${extra}`);
  }
  const { runStudy } = await import('./study.ts');
  await runStudy(name, options);
}
