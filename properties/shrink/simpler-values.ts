import { type Step, withValues } from '../steps/step.ts';
import { valueTrait } from '../steps/traits.ts';
import type { Shrinker } from './shrinker.ts';
import { valuesIn } from './simpler.ts';
import { simplerAtoms } from './simpler-keys.ts';

function simplerValues(value: unknown): unknown[] {
  if (typeof value === 'string' || typeof value === 'number') return simplerAtoms(value);
  return typeof value === 'object' && value !== null ? [...Object.values(value), {}, []] : [];
}

/** Leaves an unusual value only where the fault needs it, and then in its simplest form. */
export async function simplifyValues(shrinker: Shrinker): Promise<void> {
  const own = shrinker.domain.ownValues;
  const values = (): unknown[] => valuesIn(shrinker.steps);
  const replaced = (replace: (value: unknown, count: number) => unknown): Step[] => {
    let count = 0;
    return shrinker.steps.map((step) => withValues(step, (value) => replace(value, ++count)));
  };
  const plainer: Parameters<typeof replaced>[0][] = [
    (_, count) => count,
    (_, count) => `v${count}`,
    () => 1,
    (value, count) => (value ? count : value),
  ];
  if (own === undefined) await shrinker.acceptsAny(plainer, replaced);
  const isShort = values().length <= 20;
  for (let i = Math.min(values().length, own && !isShort ? 0 : 100) - 1; i >= 0; i--) {
    const simplerThan = (old: unknown): unknown[] => {
      if (own !== undefined) return own.simpler(old);
      return valueTrait(old) ? [i + 1, `v${i + 1}`, ...(isShort ? simplerValues(old) : [])] : [];
    };
    await shrinker.descend(values()[i], simplerThan, (_, simpler) =>
      replaced((value, count) => (count === i + 1 ? simpler : value)),
    );
  }
}
