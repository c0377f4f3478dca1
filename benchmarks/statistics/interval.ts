import { createRequire } from 'node:module';

// jstat has no type declarations.
const jStat: { studentt: { inv(probability: number, freedom: number): number } } = createRequire(
  import.meta.url,
)('jstat');

export interface Interval {
  low: number;
  high: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The sample variance, of two values or more. */
export function variance(values: readonly number[]): number {
  const centre = mean(values);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1);
}

/** The value that Student's t stays below with this probability. */
export function tQuantile(probability: number, degreesOfFreedom: number): number {
  return jStat.studentt.inv(probability, degreesOfFreedom);
}

/** A two-sided t interval for the mean. One value says nothing of its spread: it is unbounded. */
export function meanInterval(
  values: readonly number[],
  confidence: number,
): Interval & { mean: number } {
  const centre = mean(values);
  if (values.length < 2) return { mean: centre, low: -Infinity, high: Infinity };
  const margin =
    tQuantile((1 + confidence) / 2, values.length - 1) *
    Math.sqrt(variance(values) / values.length);
  return { mean: centre, low: centre - margin, high: centre + margin };
}
