import type { DatasetName } from '../../../benchmarks/datasets/built-in.ts';
import type { Access } from '../../../benchmarks/workloads/queries.ts';
import { type KeyFileOptions, keyFileFlags } from '../../key-files/options.ts';
import type { CommonOptions } from '../../options.ts';

export interface CompareOptions extends CommonOptions, KeyFileOptions {
  keys?: string;
  dataset?: DatasetName;
  size?: number;
  workload?: string[];
  access?: Access;
  peers?: boolean;
  quick?: boolean;
  time?: number;
  study?: string;
}

/** The words of a command line that ask for the same comparison again. */
export function compareFlags(options: CompareOptions): string[] {
  const flag = (name: string, value: string | number | undefined): string[] =>
    value === undefined ? [] : [name, String(value)];
  return [
    ...flag('--keys', options.keys),
    ...keyFileFlags(options),
    ...flag('--dataset', options.dataset),
    ...flag('--size', options.size),
    ...(options.workload ?? []).flatMap((workload) => flag('--workload', workload)),
    ...flag('--access', options.access),
    ...(options.peers ? ['--peers'] : []),
    ...(options.quick ? ['--quick'] : []),
    ...flag('--time', options.time),
  ];
}
