import { mean, tQuantile, variance } from '../statistics/interval.ts';
import type { Ratio } from './schema.ts';

/** Two samples taken one straight after the other. */
export type Pair = [base: number, head: number];

/** How often the true ratio may lie below the interval, and how often above it. */
export interface Risk {
  below: number;
  above: number;
}

/** A pair was disturbed if its two samples' product is this many times that of a calm pair. */
const disturbed = 1.2;
const fewestKept = 4;

/**
 * The pairs less those that met a slow spell of the machine; at least half are kept. The product
 * of a pair's samples does not say which of them was slow, so choosing by it favours neither side.
 */
function calmPairs(pairs: readonly Pair[]): Pair[] {
  const product = ([base, head]: Pair): number => base * head;
  const sorted = pairs.toSorted((a, b) => product(a) - product(b));
  const calm = product(sorted[Math.floor(sorted.length / 4)]);
  const fewest = Math.max(fewestKept, sorted.length / 2);
  return sorted.filter((pair, i) => i < fewest || product(pair) < calm * disturbed);
}

/**
 * Head over base, from two pairs or more: the trimmed mean of the calm pairs' log ratios, with its
 * t interval (Tukey and McLaughlin). Pairing cancels the machine's drift. Trimming keeps one stray
 * process from widening the interval for the rest of the run.
 */
export function pairedRatio(pairs: readonly Pair[], risk: Risk): Ratio {
  const logs = calmPairs(pairs)
    .map(([base, head]) => Math.log(head / base))
    .sort((a, b) => a - b);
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
