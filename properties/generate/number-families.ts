import type { Random } from '../../support/random.ts';
import type { Family } from './string-families.ts';

const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The float that is `steps` places above `x`, or `x` itself where there is none. */
export function adjacentFloat(x: number, steps: number): number {
  if (x === 0) return steps * Number.MIN_VALUE;
  float[0] = x;
  bits[0] += BigInt(x > 0 ? steps : -steps);
  return Number.isNaN(float[0]) ? x : float[0];
}

export const landmarks = [
  ...[0, Number.MIN_VALUE, 2 ** -1022, 1e-7, Number.EPSILON, 0.1, 0.3, 0.5, 1, 256, 65536, 2 ** 24],
  ...[2 ** 30, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 63, 1e21, Number.MAX_VALUE, Infinity],
].flatMap((x) => [x, -x]);

const around = (random: Random, size: number): number => random.between(-size - 1, size + 1);

export const numberFamilies: Record<string, Family<number>> = {
  counting: (random, size) => () => random.between(1, Math.ceil(size * 1.3) + 1),
  aroundZero: (random, size) => () => around(random, size) * random.pick([1, -1]),
  /** Even gaps put queries exactly half-way; powers of two collide in hashes and narrow arrays. */
  spaced(random, size) {
    const gap = random.pick([2, 2, 10, 0.25, 256, 65536, 2 ** 32]);
    return () => around(random, size) * gap;
  },
  decimals(random, size) {
    const gap = random.pick([0.1, 0.1, 1e-7, 1e-12]);
    return () =>
      random.chance(0.5) ? around(random, size) * gap : around(random, size) / (1 / gap);
  },
  adjacent(random, size) {
    const centre = random.pick(landmarks);
    return () => adjacentFloat(centre, around(random, size));
  },
  acrossLimits(random, size) {
    const centre = random.pick([2 ** 30, 2 ** 31, 2 ** 32, 2 ** 53]) * random.pick([1, -1]);
    return () => (random.chance(0.8) ? centre : 0) + around(random, size);
  },
  landmarks(random, size) {
    const chosen = [...random.sample(landmarks, size + 1), random.pick([-0, Infinity, -Infinity])];
    return () =>
      random.pick(chosen) * (size > 30 && random.chance(0.8) ? random.between(1, size) : 1);
  },
  anyMagnitude: (random) => () => (random.fraction() - 0.5) * 2 ** random.between(-1074, 1023),
  anyDigits: (random) => () => random.skewedBelow(2 ** 32),
  fractions: (random) => () => random.fraction(),
};

export function nearNumber(random: Random, key: number, other: number): number {
  const sign = random.pick([1, -1]);
  const near = random.pick([
    ...[key + sign, key + sign, key + sign / 2, key / 2 + other / 2, adjacentFloat(key, sign)],
    random.pick([-key, 0, -0, sign * Infinity, Math.fround(key), key + sign * 2 ** 32]),
  ]);
  return Number.isNaN(near) ? key : near;
}

export const bigintFamilies: Record<string, Family<bigint>> = {
  aroundZero: (random, size) => () => BigInt(around(random, size)),
  acrossLimits(random, size) {
    const centre = 2n ** BigInt(random.pick([8, 16, 32, 53, 63, 64, 128, 256]));
    return () => centre * BigInt(random.pick([1, 1, -1])) + BigInt(around(random, size));
  },
  anyLength: (random, size) => () =>
    BigInt(around(random, size)) * BigInt(random.pick([2, 10])) ** BigInt(random.below(60)),
};

export function nearBigint(random: Random, key: bigint, other: bigint): bigint {
  return random.pick([key + 1n, key - 1n, -key, 0n, (key + other) / 2n, key + 2n ** 64n]);
}
