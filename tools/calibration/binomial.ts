import { createRequire } from 'node:module';
import type { Interval } from '../../benchmarks/statistics/interval.ts';

// jstat has no type declarations.
const jStat: { beta: { inv(probability: number, alpha: number, beta: number): number } } =
  createRequire(import.meta.url)('jstat');

/** Exact (Clopper-Pearson) bounds on a rate. Each holds by itself with 95% confidence. */
export function rateBounds(hits: number, runs: number): Interval {
  return {
    low: hits === 0 ? 0 : jStat.beta.inv(0.05, hits, runs - hits + 1),
    high: hits === runs ? 1 : jStat.beta.inv(0.95, hits + 1, runs - hits),
  };
}
