import { distinct } from '../steps/key-kinds.ts';
import { entriesIn, isWrite, keysIn, type Step } from '../steps/step.ts';
import type { Cut, Shrinker } from './shrinker.ts';
import { itemsIn, writesOneKey } from './simpler.ts';

/** The steps, less those before the last that pass the test. */
export function without(steps: readonly Step[], isDropped: (step: Step) => boolean): Step[] {
  return steps.filter((step, i) => i === steps.length - 1 || !isDropped(step));
}

/** Leaves out all the earlier reads, and then all the steps of one method, or one map, at a time. */
export async function dropMethods(shrinker: Shrinker): Promise<void> {
  await shrinker.accepts(without(shrinker.steps, (step) => !isWrite(step)));
  for (const field of ['method', 'map'] as const) {
    for (const one of new Set(shrinker.steps.map((step) => step[field]))) {
      await shrinker.accepts(without(shrinker.steps, (step) => step[field] === one));
    }
  }
}

/** The steps that may go. The last is the one that failed, unless the fault showed only after it. */
function droppable(shrinker: Shrinker): [length: () => number, without: Cut] {
  return [
    () => shrinker.steps.length - (shrinker.best.isLate ? 0 : 1),
    (start, end) => shrinker.steps.toSpliced(start, end - start),
  ];
}

/** Leaves out stretches of steps, down to one of so many `parts`. */
export function dropStretches(shrinker: Shrinker, parts = Infinity): Promise<void> {
  return shrinker.leaveOut(...droppable(shrinker), parts);
}

/** Leaves out single steps until none can go. Returns false if the time ran out first. */
export async function dropEachStep(shrinker: Shrinker): Promise<boolean> {
  for (let helped = true; helped; ) helped = await shrinker.leaveOutEach(...droppable(shrinker));
  return shrinker.hasTime;
}

/** Leaves out every write of some neighbouring keys: a set and its delete can only go together. */
export async function dropKeys(shrinker: Shrinker, parts = Infinity): Promise<void> {
  const { compare } = shrinker.domain.kind;
  let cached: { steps: readonly Step[]; keys: unknown[] } | undefined;
  const stored = (): unknown[] => {
    const { steps } = shrinker;
    if (cached?.steps === steps) return cached.keys;
    const keys = steps.flatMap(entriesIn).map(([key]) => key);
    cached = { steps, keys: distinct(keys, compare) };
    return cached.keys;
  };
  const withoutKeys = (start: number, end: number): Step[] => {
    const [low, high] = [stored()[start], stored()[end - 1]];
    const isDropped = (key: unknown): boolean => compare(low, key) <= 0 && compare(key, high) <= 0;
    const kept = without(shrinker.steps, (step) => writesOneKey(step) && isDropped(step.args[0]));
    return kept.map((step) => {
      if (itemsIn(step).length === 0) return step;
      const keys = keysIn(step);
      return { ...step, args: [itemsIn(step).filter((_, i) => !isDropped(keys[i]))] };
    });
  };
  await shrinker.leaveOut(() => stored().length, withoutKeys, parts);
}

/** Leaves out items of each batch and bulk load. */
export async function dropItems(shrinker: Shrinker): Promise<void> {
  for (let i = 0; i < shrinker.steps.length; i++) {
    const items = (): readonly unknown[] => (shrinker.steps[i] ? itemsIn(shrinker.steps[i]) : []);
    const withoutItems: Cut = (start, end) =>
      shrinker.steps.with(i, {
        ...shrinker.steps[i],
        args: [items().toSpliced(start, end - start)],
      });
    await shrinker.leaveOut(() => items().length, withoutItems);
  }
}
