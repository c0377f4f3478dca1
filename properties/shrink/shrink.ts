import type { Finding } from '../run/fault.ts';
import { keyKind } from '../steps/key-kinds.ts';
import type { Script } from '../steps/step.ts';
import { dropEachStep, dropItems, dropKeys, dropMethods, dropStretches } from './fewer-steps.ts';
import {
  dropWithPosition,
  mergeMaps,
  plainerArguments,
  plainerEnding,
  sortWrites,
  spellOutWrites,
} from './plainer-calls.ts';
import { searchRegularRuns } from './regular-run.ts';
import { type Attempt, Shrinker } from './shrinker.ts';
import { type Domain, lengthOfSteps } from './simpler.ts';
import { renameKeys, simplifyKeys } from './simpler-keys.ts';
import { simplifyValues } from './simpler-values.ts';

export interface Shrunk {
  finding: Finding;
  /** No single step can be left out. False when the time ran out before that was known. */
  minimal: boolean;
}

type Pass = (shrinker: Shrinker) => Promise<unknown>;

/** Every attempt on a longer script is slow, so such a script gets only passes that make few. */
const longScript = 1000;

/** They leave the length alone, and make the steps easy to read. */
const tidyingPasses: Pass[] = [plainerArguments, sortWrites, renameKeys, simplifyValues];

/** Once, on a long script. The first two are cheap, and settle a fault that needs few keys. */
const openingPasses: Pass[] = [dropMethods, (shrinker) => dropKeys(shrinker, 4), searchRegularRuns];

const coarsePasses: Pass[] = [
  ...[dropMethods, mergeMaps, spellOutWrites, plainerEnding],
  (shrinker) => dropKeys(shrinker, 64),
  (shrinker) => dropStretches(shrinker, 64),
  ...tidyingPasses,
];

const finePasses: Pass[] = [dropKeys, dropItems, dropStretches, dropWithPosition, simplifyKeys];

/** Kept back, so that steps which could not be fully shrunk are at least easy to read. */
const tidyingShare = 0.1;

/** Shrinks a finding to steps from which none can be removed, with plain calls, keys and values. */
export async function shrink(
  finding: Finding,
  attempt: Attempt,
  seconds: number,
  domain: Domain = { kind: keyKind(finding.script.keyKind) },
): Promise<Shrunk> {
  const shrinker = new Shrinker(finding, attempt, seconds * (1 - tidyingShare), domain);
  const length = (): number => lengthOfSteps(shrinker.steps);
  const apply = async (passes: Pass[]): Promise<void> => {
    for (const pass of passes) if (shrinker.hasTime) await pass(shrinker);
  };
  if (length() > longScript / 4) await apply(openingPasses);
  for (let isGaining = true; isGaining; ) {
    const [before, lengthBefore] = [shrinker.best, length()];
    await apply(coarsePasses);
    if (length() <= longScript) await apply(finePasses);
    isGaining = length() > longScript ? length() < lengthBefore * 0.9 : shrinker.best !== before;
  }
  await dropItems(shrinker);
  const minimal = await dropEachStep(shrinker);
  const tidied = shrinker.steps.length;
  shrinker.extend(seconds * tidyingShare);
  if (length() > longScript || !minimal) await apply(tidyingPasses);
  return {
    finding: { ...shrinker.best, script: renumbered(shrinker.best.script) },
    minimal: minimal && tidied === shrinker.steps.length,
  };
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
