import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { CandidateSource } from '../properties/candidate/candidate.ts';
import { withProcessHost } from '../properties/isolation/process-host.ts';
import type { CheckResult } from '../properties/result.ts';
import { committedCounterexamples } from '../properties/saved/committed.ts';
import { type CheckSettings, check } from '../properties/search/check.ts';
import { type Shard, shareOf } from '../support/shard.ts';
import { withLabel } from './candidates.ts';

export interface CheckPlan
  extends Pick<CheckSettings, 'seed' | 'budget' | 'keyTypes' | 'shrinkSeconds'> {
  /** Failures are saved in its `counterexamples` folder. */
  out: string;
  /** The project's committed counterexamples. The default is `./counterexamples`. */
  counterexamples?: string;
  /** Splits the candidates, or where there are too few, gives each shard its own runs of all. */
  shard?: Shard;
  onProgress?(fraction: number, doing: string): void;
}

/** Replays the committed counterexamples on each candidate and checks it, in its own process. */
export async function checkCandidates(
  all: readonly CandidateSource[],
  { out, counterexamples, shard, onProgress, ...settings }: CheckPlan,
): Promise<CheckResult[]> {
  const splitsRuns = shard !== undefined && all.length < shard.count;
  const sources = splitsRuns ? all : shareOf(all, shard);
  const seed = splitsRuns
    ? (settings.seed + (shard.index - 1) * 0x9e3779b1) % 2 ** 32
    : settings.seed;
  const saved = committedCounterexamples(counterexamples);
  const saveTo = join(out, 'counterexamples');
  const fractions = sources.map(() => 0);
  const checkOne = async (source: CandidateSource, index: number): Promise<CheckResult> => {
    const advance = (fraction: number): void => {
      fractions[index] = fraction;
      onProgress?.(fractions.reduce((sum, part) => sum + part) / sources.length, source.name);
    };
    advance(0);
    const result = await withLabel(source, out, (label) =>
      withProcessHost(source, (host) =>
        check(host, label, { ...settings, seed, saved, saveTo, onProgress: advance }),
      ),
    );
    advance(1);
    return result;
  };
  const results: CheckResult[] = [];
  const queue = sources.entries();
  const lane = async (): Promise<void> => {
    for (const [index, source] of queue) results[index] = await checkOne(source, index);
  };
  await Promise.all(Array.from({ length: Math.min(2, availableParallelism()) }, lane));
  return results;
}
