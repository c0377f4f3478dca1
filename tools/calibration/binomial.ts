import { betaQuantile, type Interval } from '../../benchmarks/statistics/interval.ts';

/** Exact (Clopper-Pearson) bounds on a rate. Each holds by itself with 95% confidence. */
export function rateBounds(hits: number, runs: number): Interval {
  return {
    low: hits === 0 ? 0 : betaQuantile(0.05, hits, runs - hits + 1),
    high: hits === runs ? 1 : betaQuantile(0.95, hits + 1, runs - hits),
  };
}
