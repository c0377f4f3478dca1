import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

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

/** The value that Beta(a, b) stays below with this probability. */
export function betaQuantile(probability: number, a: number, b: number): number {
  // Only the CommonJS build of cephes is ready at once. It takes 12 ms to load, so it waits for use.
  const cephes: { incbi(a: number, b: number, probability: number): number } = require('cephes');
  return cephes.incbi(a, b, probability);
}

/** The value that Student's t stays below with this probability. The degrees may be fractional. */
export function tQuantile(probability: number, degreesOfFreedom: number): number {
  // With d degrees of freedom, d / (d + t²) is Beta(d / 2, 1 / 2).
  const share = betaQuantile(2 * Math.min(probability, 1 - probability), degreesOfFreedom / 2, 0.5);
  return Math.sign(probability - 0.5) * Math.sqrt((degreesOfFreedom * (1 - share)) / share);
}
