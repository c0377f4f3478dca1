import type { Subject } from '../run/subject.ts';
import type { Random } from '../runtime/random.ts';
import type { Script } from '../steps/step.ts';
import { Mix } from './mix.ts';
import { audit, churn, drain, fill, laterPhases, load, newKeys } from './phases.ts';
import { hugeKeySource, keySource, type Source, valueSource, wideKeySource } from './sources.ts';
import { Writer } from './writer.ts';

interface Shape {
  sizes: readonly [least: number, most: number];
  /** Its part of the budget. */
  share: number;
  /** About how many steps one run takes, which decides how soon the first is due. */
  steps: number;
  /** Keys of a special kind, where the candidate takes them. */
  keys?(random: Random, subject: Subject, size: number): Source | undefined;
  write(mix: Mix, size: number): void;
}

/** Small runs meet rare keys and rare orders of calls; large ones meet splits, merges and limits. */
export const shapes = {
  tiny: { sizes: [1, 6], share: 0.16, steps: 80, write: phased },
  small: { sizes: [7, 40], share: 0.15, steps: 400, write: phased },
  medium: { sizes: [41, 300], share: 0.14, steps: 2000, write: phased },
  /** Just enough keys for a few splits of a wide node, and then the merges. */
  cycle: { sizes: [17, 140], share: 0.12, steps: 500, write: growAndDrain },
  large: { sizes: [301, 1500], share: 0.09, steps: 6000, write: lifeCycle },
  huge: { sizes: [2100, 7000], share: 0.2, steps: 20_000, write: lifeCycle },
  wide: { sizes: [250, 300], share: 0.03, steps: 1200, keys: wideKeySource, write: lifeCycle },
  hugeKeys: { sizes: [2, 4], share: 0.03, steps: 2000, keys: hugeKeySource, write: brief },
  marathon: { sizes: [3, 100], share: 0.04, steps: 15_000, write: marathon },
  vast: { sizes: [65_600, 66_000], share: 0.04, steps: 40_000, write: vast },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof shapes;

/** One run. It has no steps when the candidate accepts none of the keys or values tried. */
export function generateScript(
  random: Random,
  subject: Subject,
  shapeName: ShapeName,
  turn: number,
): Script {
  const shape: Shape = shapes[shapeName];
  const size = pickSize(random, shape);
  const nodeSize = subject.candidate.builtIn && random.pick([undefined, undefined, 4, 4, 5, 8]);
  const script = { keyKind: subject.kind, randomSeed: random.below(2 ** 31), nodeSize };
  const keys = shape.keys?.(random, subject, size) ?? keySource(random, subject, size, turn);
  const values = valueSource(random, subject, size);
  if (keys === undefined || values === undefined) return { ...script, steps: [] };
  const writer = new Writer(random, subject, keys, values);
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

function phased(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  if (mix.uses('from')) load(mix, size);
  else {
    if (random.chance(0.1)) audit(mix, 0);
    if (size > 6 || random.chance(0.6)) fill(mix, size);
  }
  for (let phases = random.between(1, 5); phases > 0; phases--) {
    if (random.chance(0.5)) audit(mix, 300);
    random.pick(laterPhases)(mix, size);
  }
  for (writer.map = 0; writer.map < writer.maps; writer.map++) audit(mix, Infinity);
}

function growAndDrain(mix: Mix, size: number): void {
  (mix.uses('from') ? load : fill)(mix, size);
  drain(mix, size);
  audit(mix, size);
}

/** Few large runs fit in a check, so each grows, is looked over, and most likely shrinks again. */
function lifeCycle(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  (mix.uses('from') ? load : fill)(mix, size);
  audit(mix, 200);
  for (let phases = random.between(1, 2); phases > 0; phases--) random.pick(laterPhases)(mix, size);
  for (writer.map = writer.maps - 1; writer.map >= 0; writer.map--) audit(mix, Infinity);
  writer.map = random.below(writer.maps);
  drain(mix, size);
  audit(mix, 200);
}

function brief(mix: Mix, size: number): void {
  fill(mix, size);
  audit(mix, size);
  churn(mix, size, 6);
}

/** A long life for one small map, which wraps counters and fills free lists and tombstones. */
function marathon(mix: Mix, size: number): void {
  const rounds = mix.writer.random.pick([10, 30, 30, 200]);
  for (let round = 0; round < rounds && mix.writer.steps.length < 150_000; round++) {
    churn(mix, size, 600);
    audit(mix, size);
  }
}

/** More keys than 16 bits can count. They go in ascending, which is cheap for most structures. */
function vast(mix: Mix, size: number): void {
  const { writer } = mix;
  for (const key of newKeys(mix, size)) writer.add('set', [key, writer.value()]);
  for (let i = 0; i < 4; i++) audit(mix, 50);
  churn(mix, size, 100);
}
