import { measureComparison } from '../../../benchmarks/compare/measure.ts';
import { placement } from '../../../benchmarks/engine/placement.ts';
import { describeRun } from '../../../benchmarks/results/schema.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import type { CheckResult } from '../../../properties/result.ts';
import { CannotRun } from '../../../support/errors.ts';
import { counted, formatSeconds } from '../../../support/numbers.ts';
import { shareOf } from '../../../support/shard.ts';
import { checkCandidates } from '../../check-candidates.ts';
import { tell } from '../../output.ts';
import { throwTeller, withProgress } from '../../progress.ts';
import { publish } from '../../publish.ts';
import { type CompareFlags, compareWords, planComparison } from './plan.ts';

/** Checks the candidates, times them, and publishes the results. */
export async function runCompare(args: readonly string[], flags: CompareFlags): Promise<void> {
  if (flags.study !== undefined) return runStudy(flags.study, args, flags);
  const plan = await planComparison(args, flags);
  const { sources, budget, labels, dataset } = plan;
  const maps = `${counted(sources.length, 'map')} on ${counted(labels.dataset.size, 'key')}`;
  const overtime =
    budget.overtime > 0 ? `, and ${formatSeconds(budget.overtime)} more for close calls` : '';
  tell(
    `Comparing ${maps} (${labels.dataset.name}); this takes up to about ${formatSeconds(budget.seconds)}${overtime}.`,
  );
  const found = await withProgress('Comparing', async (update) => {
    const started = performance.now();
    let deadline = started + budget.seconds * 1000;
    const onStep = (doing: string): void =>
      update(Math.min(0.99, (performance.now() - started) / (deadline - started)), doing);
    const checked = await check(shareOf(sources, plan.shard), dataset.keyType, flags, onStep);
    // Only a budget for both has the checks taken out of it.
    if (flags.time === undefined && (flags.measureTime ?? flags.checkTime) !== undefined) {
      deadline += performance.now() - started;
    }
    const onThrow = throwTeller();
    const measured = await measureComparison({ ...plan, checked, deadline, onStep, onThrow });
    return { candidates: checked, comparison: { ...labels, ...measured } };
  });
  const run = { ...describeRun(plan.words, flags), method: (await placement()).method };
  await publish({ ...run, kind: 'compare', ...found }, flags);
}

/**
 * Seconds of checks for each candidate. A built-in map, which has been through longer ones,
 * gets only the run's key type.
 */
const checkSeconds = {
  'built-in': { quick: 0.25, full: 0.5 },
  file: { quick: 2, full: 5 },
};

async function check(
  sources: readonly CandidateSource[],
  keyType: string,
  { seed, out, quick, checkTime }: CompareFlags,
  onStep: (doing: string) => void,
): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const kind of ['built-in', 'file'] as const) {
    const ofKind = sources.filter((source) => source.kind === kind);
    const found = await checkCandidates(ofKind, {
      seed,
      out,
      budget: { seconds: checkTime ?? checkSeconds[kind][quick ? 'quick' : 'full'] },
      keyTypes: kind === 'built-in' ? [keyType] : undefined,
      shrinkSeconds: quick ? 2 : 5,
      onProgress: (_, doing) => onStep(`checking ${doing}`),
    });
    results.push(...found);
  }
  return sources.flatMap(({ name }) => results.filter((result) => result.name === name));
}

/** `mapcheck compare --study NAME` */
async function runStudy(name: string, args: readonly string[], flags: CompareFlags): Promise<void> {
  const [extra] = [...args, ...compareWords({ ...flags, size: undefined, quick: undefined })];
  if (extra !== undefined) {
    throw new CannotRun(`a study has its own maps, keys and workloads; leave out ${extra}`);
  }
  const { studyResults } = await import('./study.ts');
  await publish(await studyResults(name, flags), flags);
}
