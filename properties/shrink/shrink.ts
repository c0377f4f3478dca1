import type { Finding } from '../run/fault.ts';
import { entriesIn, keysIn, lengthOf, type Script } from '../steps/step.ts';
import { dropEachStep, dropEntries, dropKeys, dropMethods, dropStretches } from './fewer-steps.ts';
import {
  dropWithPosition,
  mergeMaps,
  plainerArguments,
  plainerEnding,
  sortEntries,
  sortWrites,
  spellOutWrites,
} from './plainer-calls.ts';
import { regularLife } from './regular-life.ts';
import { type Attempt, Shrinker } from './shrinker.ts';
import { renameKeys, simplifyKeys } from './simpler-keys.ts';
import { simplifyValues } from './simpler-values.ts';

export interface Shrunk {
  finding: Finding;
  /** No single step can be left out. False when the time ran out before that was known. */
  minimal: boolean;
}

/** Kept back, so that steps which could not be fully shrunk are at least easy to read. */
const tidyingShare = 0.1;

/** Shrinks a finding to steps from which none can be removed, with plain calls, keys and values. */
export async function shrink(finding: Finding, attempt: Attempt, seconds: number): Promise<Shrunk> {
  const shrinker = new Shrinker(finding, attempt, seconds * (1 - tidyingShare));
  for (let round = 0, before = Infinity; round < 8 && weight(shrinker) !== before; round++) {
    before = weight(shrinker);
    await coarsePasses(shrinker, round === 0);
    // Each attempt on a long script is slow, so the time goes to proving it minimal.
    if (isLong(shrinker) && round > 0) break;
    if (!isLong(shrinker)) await finePasses(shrinker);
  }
  await dropEntries(shrinker);
  const minimal = await dropEachStep(shrinker);
  const tidied = shrinker.steps.length;
  shrinker.extend(seconds * tidyingShare);
  if (isLong(shrinker) || !minimal) {
    await plainerArguments(shrinker);
    await tidy(shrinker);
  }
  return {
    finding: { ...shrinker.best, script: renumbered(shrinker.best.script) },
    minimal: minimal && tidied === shrinker.steps.length,
  };
}

function isLong(shrinker: Shrinker): boolean {
  return shrinker.steps.length + shrinker.steps.flatMap(entriesIn).length > 1000;
}

function weight({ steps }: Shrinker): number {
  return steps.flatMap(keysIn).reduce((sum: number, key) => sum + lengthOf(key) + 1, steps.length);
}

async function coarsePasses(shrinker: Shrinker, isFirst: boolean): Promise<void> {
  const narrowest = (): number => Math.max(2, shrinker.steps.flatMap(entriesIn).length >> 6);
  await dropMethods(shrinker);
  await mergeMaps(shrinker);
  await spellOutWrites(shrinker);
  await plainerEnding(shrinker);
  if (isFirst && isLong(shrinker)) {
    await regularLife(shrinker);
    await dropMethods(shrinker);
    await renameKeys(shrinker);
  }
  await dropKeys(shrinker, narrowest());
  await dropStretches(shrinker, Math.max(2, shrinker.steps.length >> 6));
  if (shrinker.best.script.nodeSize)
    await shrinker.accepts(shrinker.steps, { nodeSize: undefined });
  await tidy(shrinker);
}

async function finePasses(shrinker: Shrinker): Promise<void> {
  await dropKeys(shrinker, 1);
  await dropEntries(shrinker);
  await dropStretches(shrinker, 1);
  await plainerEnding(shrinker);
  await plainerArguments(shrinker);
  await dropWithPosition(shrinker);
  if (!(await tidy(shrinker))) await simplifyKeys(shrinker);
}

/** Returns whether the keys now have plain names. */
async function tidy(shrinker: Shrinker): Promise<boolean> {
  await sortWrites(shrinker);
  await sortEntries(shrinker);
  const isPlain = await renameKeys(shrinker);
  await simplifyValues(shrinker);
  return isPlain;
}

/** Numbers the maps and the iterators from 0, in order of appearance. */
export function renumbered(script: Script): Script {
  const [maps, iterators]: number[][] = [[], []];
  const number = (seen: number[], id: number): number =>
    seen.includes(id) ? seen.indexOf(id) : seen.push(id) - 1;
  const steps = script.steps.map((step) => ({
    ...step,
    map: number(maps, step.map),
    ...(step.into !== undefined && { into: number(maps, step.into) }),
    ...(step.iterator !== undefined && { iterator: number(iterators, step.iterator) }),
  }));
  return { ...script, steps };
}
