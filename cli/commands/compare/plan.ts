import { budgetFor, mostKeys } from '../../../benchmarks/compare/budget.ts';
import type { ComparisonPlan } from '../../../benchmarks/compare/measure.ts';
import type { Dataset } from '../../../benchmarks/datasets/dataset.ts';
import type { Comparison } from '../../../benchmarks/results/schema.ts';
import { isMemory, memoryAfterChurn } from '../../../benchmarks/workloads/memory-names.ts';
import type { Access } from '../../../benchmarks/workloads/queries.ts';
import {
  parseWorkload,
  standardWorkloads,
  type Workload,
} from '../../../benchmarks/workloads/workload.ts';
import { CannotRun } from '../../../support/errors.ts';
import { candidateArgument, resolveCandidates } from '../../candidates.ts';
import { chooseDataset } from '../../dataset.ts';
import { type MeasuringFlags, measuringWords } from '../../measuring-options.ts';
import { flagWords } from '../../options.ts';
import { withPeers } from './lineup.ts';

export interface CompareFlags extends MeasuringFlags {
  access?: Access;
  peers?: boolean;
  study?: string;
}

/** All that the flags ask for. */
export interface PlannedComparison extends Omit<ComparisonPlan, 'checked' | 'deadline'> {
  labels: Pick<Comparison, 'dataset' | 'access' | 'quick' | 'entrants' | 'leftOut'>;
  /** What follows `mapcheck` in a command that asks for the same again. */
  words: string[];
}

export function compareWords(flags: CompareFlags): string[] {
  return [...measuringWords(flags), ...flagWords(flags, ['access', 'peers'])];
}

export async function planComparison(
  args: readonly string[],
  flags: CompareFlags,
): Promise<PlannedComparison> {
  const { seed, shard, quick = false, access = 'uniform' } = flags;
  const named = new Map(flags.workload?.map(parseWorkload).map((it) => [it.name, it]));
  // Memory is always measured, and a ranking needs something to time.
  const timed = [...named.values()].filter(({ name }) => !isMemory(name));
  const asked =
    timed.length > 0 ? timed : (flags.workload ? ['get'] : standardWorkloads).map(parseWorkload);
  const own = await resolveCandidates(args);
  const { dataset, label } = await chooseDataset(flags, mostKeys(quick, asked.length));
  const workloads = fitWorkloads(asked, dataset.keyType, flags.workload !== undefined);
  const { sources, entrants, leftOut } = withPeers(own, flags.peers ?? false, dataset.keyType);
  const counts = { workloads: workloads.length, candidates: sources.length, keys: label.size };
  const chosen = args.length === 0 ? [] : own.map(candidateArgument);
  return {
    ...{ sources, entrants, dataset, workloads, access, seed, shard },
    budget: budgetFor({ quick, seconds: flags.time ?? flags.measureTime, ...counts }),
    churnsAll: named.has(memoryAfterChurn),
    labels: { dataset: label, access, quick, entrants, leftOut },
    words: ['compare', ...chosen, ...compareWords(flags)],
  };
}

/** Numbers have no prefixes, so the standard workloads lose those. One that was asked for must fit. */
function fitWorkloads(
  workloads: Workload[],
  keyType: Dataset['keyType'],
  wereAskedFor: boolean,
): Workload[] {
  const misfits = workloads.filter((workload) => (workload.keyType ?? keyType) !== keyType);
  if (wereAskedFor && misfits.length > 0) {
    const fix =
      keyType === 'string'
        ? 'number keys; use --dataset floats, or --key-type number with --keys'
        : 'string keys, and these are numbers; choose a workload with no prefixes';
    throw new CannotRun(`the workload ${misfits[0].name} needs ${fix}`);
  }
  return workloads.filter((workload) => keyType === 'string' || !misfits.includes(workload));
}
