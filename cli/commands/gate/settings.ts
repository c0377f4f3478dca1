import type { DatasetName } from '../../../benchmarks/datasets/built-in.ts';
import { memory } from '../../../benchmarks/experiment.ts';
import { parseWorkload } from '../../../benchmarks/workloads/workload.ts';
import type { CommonOptions } from '../../options.ts';

export interface GateFlags extends CommonOptions {
  base: string;
  build?: string;
  buildHead?: boolean;
  threshold: number;
  strict?: boolean;
  quick?: boolean;
  workload?: string[];
  dataset?: DatasetName;
  size?: number;
  time?: number;
  measureTime?: number;
  counterexamples?: string;
  config?: string;
}

/** The name that a workload, or memory, has in the results. An unknown one is a `CannotRun`. */
export function cellName(text: string): string {
  return text.trim().toLowerCase() === memory ? memory : parseWorkload(text).name;
}

/** The flags that repeat a run, less the seed and those that only say where output goes. */
export function flagWords(flags: GateFlags): string[] {
  const valued = {
    base: flags.base,
    build: flags.build,
    threshold: flags.threshold,
    dataset: flags.dataset,
    size: flags.size,
    time: flags.time,
    'measure-time': flags.measureTime,
    counterexamples: flags.counterexamples,
    config: flags.config,
  };
  return [
    ...Object.entries(valued).flatMap(([name, value]) =>
      value === undefined ? [] : [`--${name}`, String(value)],
    ),
    ...(flags.workload ?? []).flatMap((name) => ['--workload', name]),
    ...(flags.buildHead ? ['--build-head'] : []),
    ...(flags.quick ? ['--quick'] : []),
    ...(flags.strict ? ['--strict'] : []),
  ];
}
