import { type Avoided, deepLimit } from '../run/contract.ts';
import { type Finding, isFatal } from '../run/fault.ts';
import { storeStep } from '../saved/stored-steps.ts';
import { renumbered, type Shrunk, shrink } from '../shrink/shrink.ts';
import type { Attempt } from '../shrink/shrinker.ts';
import { entriesIn, keysIn, lengthOf, type Script, type Step } from '../steps/step.ts';
import { ofSameSort } from './engine.ts';
import { type Host, runGuarded, unlessDied } from './host.ts';

/** How long one step may take. */
export const hangMilliseconds = {
  /** Before it is suspected. */
  searching: 1000,
  /** While shrinking, where every hang that is kept costs this much. */
  shrinking: 40,
  /** Before it is reported. */
  confirming: 3000,
};

export interface Reduced extends Shrunk {
  /** False when no fresh process showed the fault again, so that its steps alone are not the cause. */
  repeats: boolean;
}

/**
 * Shrinks a finding, and confirms the result in a fresh process, as `mapcheck replay` will run it.
 * Gives `undefined` for a hang or an exhausted heap that turns out to be none.
 */
export async function reduce(
  host: Host,
  found: Finding,
  avoided: Avoided,
  seconds: number,
): Promise<Reduced | undefined> {
  const end = performance.now() + seconds * 1000;
  const secondsLeft = (): number => Math.max(0, end - performance.now()) / 1000;
  const run = (script: Script, limit: number): ReturnType<Attempt> =>
    runGuarded(host, script, { avoided, hangMilliseconds: limit });
  const afresh = (script: Script, limit = hangMilliseconds.confirming): ReturnType<Attempt> => {
    host.reset();
    return run(script, limit);
  };
  const limit = shrinkingLimit(found);
  const rules = { avoided, hangMilliseconds: limit };

  // A step that was only slow must not be shrunk: a short time limit would make it look like a hang.
  const recheck = found.size > 100 ? hangMilliseconds.confirming : limit;
  if (found.kind === 'hang' && !(await afresh(found.script, recheck))) return undefined;

  // The usual way: all attempts in the candidate's process. A loop that fills the heap is stopped
  // there as a hang, long before the heap is full.
  const quick = await unlessDied(host.call('shrink', found, rules, seconds));
  const confirmed = quick && (await afresh(quick.finding.script));
  if (confirmed) return { finding: confirmed, minimal: quick.minimal, repeats: true };

  // The slow way, for faults that end the process or that leave state behind in it.
  const original =
    (await afresh(found.script)) ??
    (isFatal(found) ? undefined : await afresh(afterItsKeys(found.script)));
  if (original === undefined) {
    if (found.kind === 'hang' || found.kind === 'out-of-memory') return undefined;
    const finding = { ...found, script: renumbered(found.script) };
    return { finding, minimal: false, repeats: false };
  }
  const attempt: Attempt = async (script) =>
    ofSameSort(original, await (isFatal(original) ? run(script, limit * 8) : afresh(script)));
  const slow = await shrink(original, remembering(attempt), secondsLeft());
  const final = await afresh(slow.finding.script);
  if (final === undefined) return { finding: original, minimal: false, repeats: true };
  return { finding: final, minimal: slow.minimal, repeats: true };
}

/** An attempt that may cost a new process is made once for each script. */
function remembering(attempt: Attempt): Attempt {
  const outcomes = new Map<string, Finding | undefined>();
  return async (script) => {
    const id = JSON.stringify([script.nodeSize, script.randomSeed, script.steps.map(storeStep)]);
    if (!outcomes.has(id)) outcomes.set(id, await attempt(script));
    return outcomes.get(id);
  };
}

export function longestKey({ steps }: Script): number {
  return steps.flatMap(keysIn).reduce((most: number, key) => Math.max(most, lengthOf(key)), 0);
}

function shrinkingLimit(found: Finding): number {
  if (isFatal(found)) return hangMilliseconds.shrinking;
  const isLarge = found.size > deepLimit || longestKey(found.script) > deepLimit;
  return isLarge ? hangMilliseconds.searching : 4 * hangMilliseconds.shrinking;
}

/**
 * The script, after another map has been given each key that it names. That stands in for the
 * earlier runs, where all maps share some state by mistake.
 */
function afterItsKeys(script: Script): Script {
  const { steps } = renumbered(script);
  const [, value] = steps.flatMap(entriesIn)[0] ?? [undefined, 1];
  const keys = [...new Set(steps.flatMap(keysIn))];
  const sets = keys.map(
    (key): Step => ({ method: 'set', map: steps.length + 1, args: [key, value] }),
  );
  return { ...script, steps: [...sets, ...steps] };
}
