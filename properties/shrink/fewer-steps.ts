import { keyKind } from '../steps/key-kinds.ts';
import { entriesIn, isWrite, keysIn, type Step } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';

/** Leaves out all the earlier reads, and then all the steps of one method at a time. */
export async function dropMethods(shrinker: Shrinker): Promise<void> {
  const drop = async (isDropped: (step: Step) => boolean): Promise<void> => {
    const { steps } = shrinker;
    const kept = steps.filter((step, i) => i === steps.length - 1 || !isDropped(step));
    if (kept.length < steps.length) await shrinker.accepts(kept);
  };
  await drop((step) => !isWrite(step));
  for (const method of new Set(shrinker.steps.map((step) => step.method))) {
    await drop((step) => step.method === method);
  }
}

/** Leaves out stretches of the steps before the last. */
export function dropStretches(shrinker: Shrinker, narrowest: number): Promise<void> {
  return shrinker.leaveOut(
    () => shrinker.steps.length - 1,
    (start, end) => shrinker.steps.toSpliced(start, end - start),
    narrowest,
  );
}

/** Leaves out single steps until none can go. Returns false if the time ran out first. */
export async function dropEachStep(shrinker: Shrinker): Promise<boolean> {
  for (let before = Infinity; shrinker.steps.length < before; ) {
    before = shrinker.steps.length;
    for (let i = before - 2; i >= 0; i = Math.min(i - 1, shrinker.steps.length - 2)) {
      if (!shrinker.hasTime) return false;
      await shrinker.acceptsAt(i);
    }
  }
  return shrinker.hasTime;
}

/** Leaves out every write of some neighbouring keys: a set and its delete can only go together. */
export async function dropKeys(shrinker: Shrinker, narrowest: number): Promise<void> {
  const { compare } = keyKind(shrinker.best.script.keyKind);
  let cached: { steps: readonly Step[]; keys: unknown[] } | undefined;
  const stored = (): unknown[] => {
    if (cached?.steps !== shrinker.steps) {
      const keys = new Set(shrinker.steps.flatMap(entriesIn).map(([key]) => key));
      cached = { steps: shrinker.steps, keys: [...keys].sort(compare) };
    }
    return cached.keys;
  };
  const without = (start: number, end: number): Step[] => {
    const dropped = new Set(stored().slice(start, end));
    return shrinker.steps.flatMap((step, i) => {
      if (step.method === 'from') {
        return { ...step, args: [entriesIn(step).filter(([key]) => !dropped.has(key))] };
      }
      const isPoint = step.method === 'set' || step.method === 'delete';
      return isPoint && i < shrinker.steps.length - 1 && dropped.has(keysIn(step)[0]) ? [] : step;
    });
  };
  await shrinker.leaveOut(() => stored().length, without, narrowest);
}

/** Leaves out entries of each bulk load. */
export async function dropEntries(shrinker: Shrinker): Promise<void> {
  for (const { map } of shrinker.steps.filter((step) => step.method === 'from')) {
    const isLoad = (step: Step): boolean => step.method === 'from' && step.map === map;
    await shrinker.leaveOut(
      () => shrinker.steps.filter(isLoad).flatMap(entriesIn).length,
      (start, end) =>
        shrinker.steps.map((step) =>
          isLoad(step) ? { ...step, args: [entriesIn(step).toSpliced(start, end - start)] } : step,
        ),
    );
  }
}
