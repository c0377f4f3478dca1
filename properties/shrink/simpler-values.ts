import { entriesIn, type Step, withValues } from '../steps/step.ts';
import { valueTrait } from '../steps/traits.ts';
import type { Shrinker } from './shrinker.ts';

/** Numbers the values 1, 2, 3, but for those that `keeps` wants as they are. */
function numbered(
  steps: readonly Step[],
  keeps: (value: unknown, count: number) => boolean,
): Step[] {
  let count = 0;
  return steps.map((step) => withValues(step, (value) => (keeps(value, ++count) ? value : count)));
}

/** Leaves an unusual value only where the fault needs it. */
export async function simplifyValues(shrinker: Shrinker): Promise<void> {
  const values = (): unknown[] => shrinker.steps.flatMap(entriesIn).map(([, value]) => value);
  if (values().every((value, i) => value === i + 1)) return;
  if (await shrinker.accepts(numbered(shrinker.steps, () => false))) return;
  await shrinker.accepts(shrinker.steps.map((step) => withValues(step, () => 1)));
  if (!values().some(valueTrait)) return;
  await shrinker.accepts(numbered(shrinker.steps, (value) => !value));
  for (let i = Math.min(values().length, 100) - 1; i >= 0; i--) {
    if (i >= values().length || valueTrait(values()[i]) === undefined) continue;
    await shrinker.accepts(numbered(shrinker.steps, (_, count) => count !== i + 1));
  }
}
