import { methods } from '../methods.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { entriesIn, isWrite, lastStep, type Step } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';

/**
 * Swaps thousands of scattered writes for one fill and one drain of the same keys, each in order.
 * A fault in the inner nodes of a tree needs that many keys anyway, and these print as two loops.
 */
export async function regularLife(shrinker: Shrinker): Promise<void> {
  const { script } = shrinker.best;
  const last = lastStep(script);
  const { map } = last;
  if (last.iterator !== undefined || last.throws) return;
  const { compare } = keyKind(script.keyKind);
  const stored = [...new Set(script.steps.flatMap(entriesIn).map(([key]) => key))];
  const ascending = stored.sort(compare);
  const isKeyed = methods[last.method].takes === 'key';
  const look = (keys: readonly unknown[]): Step[] => {
    if (isWrite(last)) return [];
    return isKeyed ? keys.map((key) => ({ ...last, args: [key] })) : [last];
  };
  const deletes = script.steps.some(({ method }) => method === 'delete');
  const orders = [ascending, ascending.toReversed()];
  for (const filled of orders) {
    const fill = filled.map((key, i): Step => ({ method: 'set', map, args: [key, i + 1] }));
    for (const drained of deletes ? orders : [[]]) {
      const drain = drained.flatMap((key, i): Step[] => [
        ...(isKeyed || i % 32 === 0 ? look([key]) : []),
        { method: 'delete', map, args: [key] },
      ]);
      if (await shrinker.accepts([...fill, ...look(ascending), ...drain])) return;
    }
  }
}
