import type { Random } from '../../support/random.ts';
import type { Contract } from '../run/contract.ts';
import type { Script } from '../steps/step.ts';
import {
  brief,
  bulkBuilt,
  echoes,
  growAndDrain,
  growth,
  lifeCycle,
  marathon,
  phased,
  towering,
  vast,
} from './lives.ts';
import { Mix } from './mix.ts';
import {
  blankValueSource,
  deepKeySource,
  hugeKeySource,
  keySource,
  type Source,
  valueSource,
  wideKeySource,
} from './sources.ts';
import { Writer } from './writer.ts';

interface Shape {
  sizes: readonly [least: number, most: number];
  /** Its part of the budget. */
  share: number;
  /** About how many steps one run takes, which decides how soon the first is due. */
  steps: number;
  /** Keys of a special kind, where the candidate takes them. */
  keys?(random: Random, contract: Contract, size: number): Source | undefined;
  /** Values of a special kind, likewise. */
  values?(random: Random, contract: Contract, size: number): Source | undefined;
  /** Picks the size, where the usual way will not do. */
  size?(random: Random): number;
  write(mix: Mix, size: number): void;
}

/** Small runs meet rare keys and rare orders of calls; large ones meet splits, merges and limits. */
export const shapes = {
  tiny: { sizes: [1, 6], share: 0.15, steps: 80, write: phased },
  small: { sizes: [7, 40], share: 0.1, steps: 400, write: phased },
  echoes: { sizes: [1, 40], share: 0.04, steps: 400, write: echoes },
  medium: { sizes: [41, 300], share: 0.1, steps: 2000, write: phased },
  /** Just enough keys for a few splits of a wide node, and then the merges. */
  cycle: { sizes: [17, 140], share: 0.08, steps: 500, write: growAndDrain },
  blank: {
    sizes: [17, 100],
    share: 0.05,
    steps: 400,
    values: blankValueSource,
    write: growAndDrain,
  },
  large: { sizes: [301, 1500], share: 0.06, steps: 6000, write: lifeCycle },
  huge: { sizes: [2100, 7000], share: 0.15, steps: 12_000, write: lifeCycle },
  growth: { sizes: [1500, 6000], share: 0.04, steps: 8000, write: growth },
  /** Three levels of nodes that are 128 wide, or four that are 32 wide. */
  towering: { sizes: [12_500, 19_000], share: 0.06, steps: 50_000, write: towering },
  bulk: { sizes: [30, 4200], share: 0.04, steps: 1200, size: packedSize, write: bulkBuilt },
  wide: { sizes: [250, 300], share: 0.03, steps: 1200, keys: wideKeySource, write: lifeCycle },
  deep: { sizes: [260, 330], share: 0.02, steps: 1200, keys: deepKeySource, write: lifeCycle },
  hugeKeys: { sizes: [2, 4], share: 0.03, steps: 2000, keys: hugeKeySource, write: brief },
  marathon: { sizes: [3, 100], share: 0.02, steps: 10_000, write: marathon },
  vast: { sizes: [65_600, 66_000], share: 0.03, steps: 25_000, write: vast },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof shapes;

/** One run. It has no steps when the candidate accepts none of the keys or values tried. */
export function generateScript(
  random: Random,
  contract: Contract,
  shapeName: ShapeName,
  turn: number,
): Script {
  const shape: Shape = shapes[shapeName];
  const size = shape.size?.(random) ?? pickSize(random, shape);
  const nodeSize = contract.candidate.builtIn && random.pick([undefined, undefined, 4, 4, 5, 8]);
  const script = { keyKind: contract.kind.name, randomSeed: random.below(2 ** 31), nodeSize };
  const keys = shape.keys?.(random, contract, size) ?? keySource(random, contract, size, turn);
  const values = shape.values?.(random, contract, size) ?? valueSource(random, contract, size);
  if (keys === undefined || values === undefined) return { ...script, steps: [] };
  const writer = new Writer(random, contract, keys, values);
  shape.write(new Mix(writer, size), size);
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
