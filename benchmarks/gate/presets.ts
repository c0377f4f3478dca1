import { memory } from '../experiment.ts';
import { operationNames } from '../workloads/operations.ts';

/** What a gate run spends on each map. */
export interface Preset {
  checkSeconds: number;
  measureSeconds: number;
  millisecondsPerProcess: number;
  /** Each is one operation by itself: in a mix, one slow operation would be diluted. */
  workloads: readonly string[];
}

export const defaultSize = 10_000;

export const presets: Record<'full' | 'quick', Preset> = {
  full: {
    checkSeconds: 10,
    measureSeconds: 90,
    millisecondsPerProcess: 500,
    workloads: [memory, ...operationNames],
  },
  quick: {
    checkSeconds: 1,
    measureSeconds: 10,
    millisecondsPerProcess: 150,
    workloads: [memory, 'get', 'floor', 'prefix', 'insert', 'delete'],
  },
};
