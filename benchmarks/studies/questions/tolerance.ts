import { createMap, nearest, numberKeys } from '../../../impls/index.ts';
import { formatCount } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { Tasks } from '../../engine/task.ts';
import type { Measure } from '../results.ts';
import type { Study } from '../study.ts';
import { notFound, type Probes, queryTask, timed } from '../tasks.ts';

const epsilon = 1e-6;
const queryCount = 5000;

/** Gives the index of the key within the tolerance of a number. */
type ToleranceStrategy = (keys: readonly number[]) => (x: number) => number;

const nearestInTree: ToleranceStrategy = (keys) => {
  const entries = keys.map((key, index) => [key, index] as const);
  const map = createMap('tree', numberKeys, entries);
  return (x) => nearest(map, x, epsilon)?.[1] ?? notFound;
};

const scan: ToleranceStrategy = (keys) => {
  const packed = Float64Array.from(keys);
  return (x) => {
    for (let i = 0; i < packed.length; i++) if (Math.abs(packed[i] - x) <= epsilon) return i;
    return notFound;
  };
};

const rounded = (x: number): number => Math.round(x / epsilon);

const roundedKeys: ToleranceStrategy = (keys) => {
  const map = new Map(keys.map((key, index) => [rounded(key), index]));
  return (x) => map.get(rounded(x)) ?? notFound;
};

const strategies: Record<string, ToleranceStrategy> = {
  nearest: nearestInTree,
  scan,
  'rounded keys': roundedKeys,
};

/** The most that a query is off its key. Just under the tolerance, the key is always the answer. */
const noiseOf: Record<string, number> = {
  'wrong, far': epsilon * 0.999,
  'wrong, near': epsilon / 100,
};

function setUp(build: ToleranceStrategy, size: number, seed: number): Tasks {
  const random = new Random(seed, 'tolerance');
  const spaced = Array.from(
    { length: size },
    (_, i) => (i + random.fraction() / 2) * 100 * epsilon,
  );
  const keys = random.shuffle(spaced);
  const lookUp = build(keys);
  const probesWith = (noise: number): Probes<number> => {
    const expected = Array.from({ length: queryCount }, () => random.below(size));
    return {
      queries: expected.map((i) => keys[i] + (2 * random.fraction() - 1) * noise),
      expected,
    };
  };

  return (measure) => {
    if (measure in noiseOf) {
      const { queries, expected } = probesWith(noiseOf[measure]);
      const wrong = queries.filter((x, i) => lookUp(x) !== expected[i]);
      return { status: 'measured', value: wrong.length / queryCount };
    }
    // Timed on the keys themselves, which even rounding finds, so that the checksum still applies.
    return queryTask(probesWith(0), lookUp);
  };
}

export const tolerance: Study = {
  question:
    'To look up a float: nearest, a scan, or rounded keys, and how often does rounding answer wrongly?',
  sizes: { full: 10_000, quick: 2000, least: 10, most: 1_000_000 },
  seconds: 12,
  notes: [
    'The tolerance is 1e-6, and rounded keys are rounded to six places in a native Map. Nearest runs on the tree. The scan stops at its first match.',
    'Each error rate is over 5,000 queries that are off a key by up to the tolerance (far), or up to a hundredth of it (near). Times are for queries that equal a key.',
  ],
  scenarios: (size) => [
    {
      name: 'floats',
      title: `${formatCount(size)} generated floats, at least 50 tolerances apart`,
      strategies: Object.keys(strategies),
      measures: [
        timed('lookup'),
        ...Object.keys(noiseOf).map((name): Measure => ({ name, unit: 'share-wrong' })),
      ],
      setUp: (strategy, seed) => setUp(strategies[strategy], size, seed),
    },
  ],
};
