import { methods } from '../methods.ts';
import type { Finding } from '../run/fault.ts';
import { bytesOf, distinct } from '../steps/key-kinds.ts';
import { entriesIn, isWrite, keysIn, lastStep, type Step, withKeys } from '../steps/step.ts';
import { without } from './fewer-steps.ts';
import type { Shrinker } from './shrinker.ts';
import { plainName } from './simpler.ts';

// A fault in the inner nodes of a tree needs so many keys, and to leave out a few only moves it
// elsewhere. So this pass starts afresh from regular runs (one fill, then perhaps one drain, each
// in order) and searches for the smallest fill that still fails. Such a run prints as two loops.

/** A regular run, as a function of how many keys it stores. */
type Template = (size: number) => Step[];

export async function searchRegularRuns(shrinker: Shrinker): Promise<void> {
  const last = lastStep(shrinker.best.script);
  if (last.iterator !== undefined || last.throws) return;
  const templates = templatesFor(shrinker);
  const most = shrinker.steps.flatMap(entriesIn).length;
  for (let size = 32; size < most * 2 && shrinker.hasTime; size *= 2) {
    let isFound = false;
    for (const template of templates) {
      const found = await shrinker.finds(template(size));
      if (found === undefined) continue;
      const { steps, randomSeed } = (await smallestFailing(shrinker, template, size, found)).script;
      const writes = without(steps, (step) => !isWrite(step));
      await shrinker.accepts(writes, { randomSeed });
      isFound = true;
    }
    if (isFound) return;
  }
}

async function smallestFailing(
  shrinker: Shrinker,
  template: Template,
  size: number,
  found: Finding,
): Promise<Finding> {
  let [passing, failing, best] = [size / 2, size, found];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    const finding = await shrinker.finds(template(middle));
    if (finding === undefined) passing = middle;
    else [failing, best] = [middle, finding];
  }
  return best;
}

function templatesFor({ steps, best, domain }: Shrinker): Template[] {
  const { shape, compare } = domain.kind;
  const last = lastStep(best.script);
  const clones = steps.some((step) => step.into !== undefined);
  const drains = steps.some(
    (step) => isWrite(step) && entriesIn(step).length === 0 && step.into === undefined,
  );
  const [, sample] = steps.flatMap(entriesIn)[0] ?? [];
  const counted = (count: number): unknown => (typeof sample === 'string' ? `v${count}` : count);
  const known = distinct(steps.flatMap(keysIn), compare);

  /** The keys to store, and those to ask about, which take in a key in each gap where they can. */
  function keysFor(size: number): [stored: unknown[], asked: unknown[]] {
    if (shape === 'own' || typeof shape !== 'string')
      return [known.slice(0, size), known.slice(0, size + 1)];
    const count = size * 2 + 1;
    const names = Array.from({ length: count }, (_, i) =>
      plainName(shape === 'bytes' ? 'string' : shape, i, count),
    );
    const asked = names
      .map((name) => (shape === 'bytes' ? bytesOf(`${name}`) : name))
      .sort(compare);
    return [asked.filter((_, i) => i % 2 === 1), asked];
  }

  /** The call that failed, made at each of these keys or positions. */
  function looks(keys: readonly unknown[], map: number): Step[] {
    const { takes } = methods[last.method];
    if (isWrite(last)) return [];
    if (takes === 'index') return keys.map((_, i) => ({ ...last, map, args: [i] }));
    if (keysIn(last).length === 0) return [{ ...last, map }];
    return keys.map((_, i) => {
      const bounds = [keys[i], keys[i + 2] ?? keys[i]];
      return { ...withKeys(last, () => bounds.shift() ?? keys[i]), map };
    });
  }

  const template =
    (fillsUp: boolean, drainsUp?: boolean): Template =>
    (size) => {
      const [stored, asked] = keysFor(size);
      const inOrder = (isUp: boolean): unknown[] => (isUp ? stored : stored.toReversed());
      const fill = inOrder(fillsUp).map((key, i): Step => {
        return { method: 'set', map: 0, args: [key, domain.ownValues ? sample : counted(i + 1)] };
      });
      if (drainsUp === undefined) return [...fill, ...looks(asked, 0)];
      const watched = Number(clones);
      const drain = inOrder(drainsUp).flatMap((key, i): Step[] => [
        { method: 'delete', map: 0, args: [key] },
        // The looks grow rarer as the drain goes on, since it is the first wrong one that counts.
        ...((i & (i + 1)) === 0 && i % 3 !== 1 ? looks(asked, watched) : []),
      ]);
      const clone: Step[] = clones ? [{ method: 'clone', map: 0, args: [], into: 1 }] : [];
      return [...fill, ...clone, ...drain, ...looks(asked, watched)];
    };
  const drainOrders = drains ? [undefined, true, false] : [undefined];
  return drainOrders.flatMap((drainsUp) => [template(true, drainsUp), template(false, drainsUp)]);
}
