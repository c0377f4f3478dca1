import type { Dataset } from '../../../benchmarks/datasets/dataset.ts';
import {
  keyTypeOf,
  parseWorkload,
  standardWorkloads,
  type Workload,
} from '../../../benchmarks/workloads/workload.ts';
import { CannotRun } from '../../../support/errors.ts';

/** The workloads that were asked for, each once, or else the standard ones. */
export function parseWorkloads(texts: readonly string[] | undefined): Workload[] {
  const workloads = (texts ?? standardWorkloads).map(parseWorkload);
  return [...new Map(workloads.map((workload) => [workload.name, workload])).values()];
}

/** Numbers have no prefixes, so the standard workloads lose those. One that was asked for must fit. */
export function fitWorkloads(
  workloads: readonly Workload[],
  keyType: Dataset['keyType'],
  wereAskedFor: boolean,
): Workload[] {
  const misfits = workloads.filter((workload) => (keyTypeOf(workload) ?? keyType) !== keyType);
  if (wereAskedFor && misfits.length > 0) {
    const fix =
      keyType === 'string'
        ? 'number keys; use --dataset floats, or --key-type number with --keys'
        : 'string keys, and these are numbers; choose a workload with no prefixes';
    throw new CannotRun(`the workload ${misfits[0].name} needs ${fix}`);
  }
  return workloads.filter((workload) => keyType === 'string' || !misfits.includes(workload));
}
