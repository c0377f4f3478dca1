import { getHeapStatistics } from 'node:v8';
import { formatBytes, formatCount } from '../../support/numbers.ts';
import { Problem } from './messages.ts';

export interface Limits {
  /** Duplicates included. */
  keys: number;
  fileBytes: number;
  /** The characters in one line, row or JSON item. */
  recordLength: number;
  /** The share of Node's heap that reading may fill. The rest is for sorting and for the run. */
  heapShare: number;
}

export const defaultLimits: Limits = {
  keys: 15_000_000,
  fileBytes: 4e9,
  recordLength: 16_000_000,
  heapShare: 0.7,
};

const takeSample = 'take a sample, as with shuf -n 1000000';

export function tooManyKeys(limits: Limits): Problem {
  return new Problem(`has more than the limit of ${formatCount(limits.keys)} keys; ${takeSample}`);
}

export function tooLarge(limits: Limits): Problem {
  return new Problem(`is larger than the limit of ${formatBytes(limits.fileBytes)}; ${takeSample}`);
}

export function tooLong(line: number, limits: Limits, fix: string): Problem {
  const limit = formatCount(limits.recordLength);
  return new Problem(`line ${line}: one record is over the limit of ${limit} characters; ${fix}`);
}

/** Stops with a message while there is still room to print one. */
export function checkHeap(limits: Limits): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  // The limit counts the young generation, where kept keys cannot stay.
  if (used <= (limit - 48 * 2 ** 20) * limits.heapShare) return;
  const megabytes = 2 ** Math.ceil(Math.log2((limit / 2 ** 20) * 1.5));
  throw new Problem(
    `has more keys than fit in Node's heap of ${formatBytes(limit)}; ` +
      `set NODE_OPTIONS=--max-old-space-size=${megabytes}, or ${takeSample}`,
  );
}
