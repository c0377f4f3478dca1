import { mean, tQuantile, variance } from '../statistics/interval.ts';
import type { Ratio } from './schema.ts';

/** Two samples taken one straight after the other. */
export type Pair = [base: number, head: number];

/** How often the true ratio may lie below the interval, and how often above it. */
export interface Risk {
  below: number;
  above: number;
}

/**
 * Head over base, from two pairs or more: the trimmed mean of the log ratios, with its t interval
 * (Tukey and McLaughlin). Pairing cancels the machine's drift. Trimming keeps one disturbed process
 * from widening the interval for the rest of the run.
 */
export function pairedRatio(pairs: readonly Pair[], risk: Risk): Ratio {
  const logs = pairs.map(([base, head]) => Math.log(head / base)).sort((a, b) => a - b);
  // About a fifth from each end, but none of the first six, which have no freedom to spare.
  const cut = Math.floor((logs.length - 2) / 5);
  const kept = logs.slice(cut, logs.length - cut);
  const freedom = kept.length - 1;
  const winsorized = logs.map((log) => Math.min(Math.max(log, kept[0]), kept[freedom]));
  const error = Math.sqrt((variance(winsorized) * (logs.length - 1)) / (kept.length * freedom));
  const centre = mean(kept);
  return {
    estimate: Math.exp(centre),
    low: Math.exp(centre - tQuantile(1 - risk.below, freedom) * error),
    high: Math.exp(centre + tQuantile(1 - risk.above, freedom) * error),
  };
}
