import { type Interval, mean, tQuantile, variance } from './interval.ts';

export const confidence = 0.95;

export interface Ratio {
  value: number;
  /** At 95%. Absent where every rival has one sample. */
  interval?: Interval;
}

/**
 * How many times as long `times` take as `baseline`: the ratio of their geometric means, with a
 * two-sample t interval. Each sample comes from a process of its own.
 *
 * @param others the samples of further rivals in the same job, which sharpen the estimate of noise
 */
export function ratioOf(
  times: readonly number[],
  baseline: readonly number[],
  others: readonly (readonly number[])[] = [],
): Ratio {
  const [a, b] = [times.map(Math.log), baseline.map(Math.log)];
  const difference = mean(a) - mean(b);
  const groups = [a, b, ...others.map((samples) => samples.map(Math.log))];
  const freedom = groups.reduce((sum, group) => sum + group.length - 1, 0);
  if (freedom < 1) return { value: Math.exp(difference) };
  // Noise on one machine scales all rivals alike, so on a log scale they share one variance.
  const pooled = groups.reduce((sum, group) => sum + sumOfSquares(group), 0) / freedom;
  const margin =
    tQuantile((1 + confidence) / 2, freedom) * Math.sqrt(pooled * (1 / a.length + 1 / b.length));
  return {
    value: Math.exp(difference),
    interval: { low: Math.exp(difference - margin), high: Math.exp(difference + margin) },
  };
}

function sumOfSquares(values: readonly number[]): number {
  return values.length < 2 ? 0 : variance(values) * (values.length - 1);
}

/** Whether the interval leaves out 1. Where it does not, there is no clear difference. */
export function isClear({ interval }: Ratio): boolean {
  return interval !== undefined && (interval.low > 1 || interval.high < 1);
}
