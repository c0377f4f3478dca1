import { memory, memoryAfterChurn } from '../workloads/memory-names.ts';
import { operations } from '../workloads/operations.ts';

/** What a gate run spends on each map. */
export interface Preset {
  checkSeconds: number;
  measureSeconds: number;
  /** The least that a workload is timed for in each process. */
  milliseconds: number;
  /** Each is one operation by itself: in a mix, one slow operation would be diluted. */
  workloads: readonly string[];
}

export const defaultSize = 10_000;

export const presets: Record<'full' | 'quick', Preset> = {
  full: {
    checkSeconds: 10,
    measureSeconds: 155,
    milliseconds: 32,
    workloads: [memory, memoryAfterChurn, ...operations.map(({ name }) => name)],
  },
  quick: {
    checkSeconds: 1,
    measureSeconds: 12,
    milliseconds: 24,
    workloads: [memory, 'get', 'floor', 'prefix', 'insert', 'delete'],
  },
};
