import type { Random } from '../../support/random.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import type { Contract } from '../run/contract.ts';
import type { Script } from '../steps/step.ts';
import { collidingFamily } from './collisions.ts';
import { keySource } from './keys.ts';
import type { Phase } from './phases.ts';
import * as runs from './runs.ts';
import {
  deepFamily,
  type Family,
  longFamily,
  randomFamily,
  stringFamilies,
} from './string-families.ts';
import { SwarmWriter } from './swarm.ts';
import { awkwardValues, blankValues, valueSource } from './values.ts';

/** One sort of run. */
export interface Shape {
  sizes: readonly [least: number, most: number];
  /** Its part of the budget. */
  share: number;
  /** About how many steps one run takes, which decides how soon the first is due. */
  steps: number;
  write: Phase;
  /** A timed check makes one such run early, so that a busy machine does not crowd it out. */
  isEarly?: true;
  /** It is of use only on such candidates. */
  suits?(candidate: LoadedCandidate): boolean;
  /** Keys of a special family, where the candidate takes them. */
  keys?: Family<string>;
  /** Values of a special family, likewise. */
  values?: Family<unknown>;
  /** Picks the size, where the usual way will not do. */
  size?(random: Random): number;
}

const storesValues = (candidate: LoadedCandidate): boolean => candidate.storesValues;
/** A run that is meant for the upper levels of a tree. */
const tall = { isEarly: true, suits: ({ ordered }: LoadedCandidate) => ordered } as const;

/** Small runs meet rare keys and rare orders of calls; large ones meet splits, merges and limits. */
const table = {
  tiny: { sizes: [1, 6], share: 0.14, steps: 80, write: runs.phased },
  small: { sizes: [7, 40], share: 0.08, steps: 400, write: runs.phased },
  repeatedReads: { sizes: [1, 40], share: 0.04, steps: 400, write: runs.repeatedReads },
  medium: { sizes: [41, 300], share: 0.08, steps: 2000, write: runs.phased },
  /** Just enough keys for a few splits of a wide node, and then the merges. */
  cycle: { sizes: [17, 140], share: 0.07, steps: 500, write: runs.growAndDrain },
  soak: { sizes: [3, 100], share: 0.02, steps: 10_000, write: runs.soak },
  writingWalk: {
    sizes: [2, 140],
    share: 0.05,
    steps: 300,
    write: runs.writingWalk,
    suits: (candidate) =>
      candidate.liveIterators || candidate.snapshotIterators || candidate.persistent,
  },

  blankValues: {
    sizes: [17, 100],
    share: 0.04,
    steps: 400,
    write: runs.growAndDrain,
    values: blankValues,
    suits: storesValues,
  },
  awkwardValues: {
    sizes: [1, 12],
    share: 0.03,
    steps: 100,
    write: runs.brief,
    values: awkwardValues,
    suits: storesValues,
  },

  wide: {
    sizes: [250, 300],
    share: 0.02,
    steps: 1200,
    write: runs.lifeCycle,
    keys: stringFamilies.fanOut,
  },
  deep: { sizes: [260, 330], share: 0.02, steps: 1200, write: runs.lifeCycle, keys: deepFamily },
  longKeys: {
    sizes: [2, 70],
    share: 0.04,
    steps: 2000,
    write: runs.brief,
    keys: longFamily,
    size: (random) => (random.chance(0.25) ? random.pick([36, 70]) : random.between(2, 4)),
  },
  colliding: {
    sizes: [2, 300],
    share: 0.05,
    steps: 300,
    write: runs.phased,
    keys: collidingFamily,
    size: (random) => (random.chance(0.03) ? random.pick([70, 300]) : random.between(2, 10)),
  },

  bulk: { sizes: [30, 4200], share: 0.06, steps: 1200, write: runs.bulkBuilt, size: packedSize },
  large: { sizes: [301, 1500], share: 0.06, steps: 6000, write: runs.lifeCycle, isEarly: true },
  growth: { sizes: [1500, 6000], share: 0.05, steps: 8000, write: runs.growth },
  huge: { sizes: [2100, 7000], share: 0.07, steps: 20_000, write: runs.lifeCycle, isEarly: true },
  everyGap: { sizes: [1500, 6000], share: 0.05, steps: 20_000, write: runs.everyGap, ...tall },
  /** Three levels of nodes that are 64 wide. */
  innerNodes: { sizes: [3400, 5000], share: 0.05, steps: 20_000, write: runs.seesaw, ...tall },
  /** Three levels of nodes that are 128 wide, or four that are 32 wide. */
  wideNodes: { sizes: [13_000, 17_000], share: 0.08, steps: 70_000, write: runs.seesaw, ...tall },
  past16Bits: {
    sizes: [65_600, 66_000],
    share: 0.02,
    steps: 135_000,
    write: runs.fillOnce,
    ...tall,
  },
  /** Among this many keys, two share a 32-bit hash 99 times in 100. */
  birthday: {
    sizes: [200_000, 200_000],
    share: 0.04,
    steps: 400_000,
    write: runs.fillOnce,
    isEarly: true,
    keys: randomFamily,
    size: () => 200_000,
    suits: (candidate) => !candidate.ordered,
  },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof table;
export const shapes: Record<ShapeName, Shape> = table;

/** One run. It has no steps when the candidate accepts none of the keys or values tried. */
export function generateScript(
  random: Random,
  contract: Contract,
  shapeName: ShapeName,
  turn: number,
): Script {
  const shape = shapes[shapeName];
  const { builtIn, maxSize } = contract.candidate;
  const fillsUp = maxSize <= shape.sizes[1] && random.chance(0.5);
  const size = Math.min(maxSize, fillsUp ? Infinity : (shape.size ?? pickSize)(random, shape));
  // Small nodes take a small map through the deep cases. A large map is for full nodes of the usual size.
  const hasSmallNodes = builtIn && random.chance(size > 300 ? 0.15 : 0.67);
  const nodeSize = hasSmallNodes ? random.pick([4, 4, 5, 8]) : undefined;
  const script = { keyKind: contract.kind.name, randomSeed: random.below(2 ** 31), nodeSize };
  const keys = keySource(random, contract, size, turn, shape.keys);
  const values = valueSource(random, contract, size, shape.values);
  if (keys === undefined || values === undefined) return { ...script, steps: [] };
  const writer = new SwarmWriter(random, contract, { keys, values }, size);
  shape.write(writer, size);
  return { ...script, steps: writer.steps };
}

/** Often at or beside a multiple of a power of two, where nodes and tables are exactly full. */
function pickSize(random: Random, { sizes: [least, most] }: Shape): number {
  const size = random.between(least, most);
  const unit = 2 ** Math.floor(Math.log2(size) - random.below(3));
  const round = Math.round(size / unit) * unit + random.between(-1, 1);
  return round >= least && random.chance(0.5) ? Math.floor(round) : size;
}

/** About what fills a few leaves, or a few whole subtrees, of a tree that is packed level by level. */
function packedSize(random: Random): number {
  const width = random.pick([4, 8, 16, 16, 32, 32, 64, 64, 128, random.between(3, 64)]);
  const leaf = width - random.pick([0, 0, 0, 1]);
  const full = random.pick([
    leaf * random.between(1, 40),
    leaf * width,
    leaf * width * random.between(2, 4),
  ]);
  const size = full + random.pick([-1, 0, 1, 1, 2]);
  return size <= shapes.bulk.sizes[1] ? size : packedSize(random);
}
