import { type Finding, isFatal } from '../run/fault.ts';
import { type Avoided, deepLimit } from '../run/subject.ts';
import { renumbered, type Shrunk, shrink } from '../shrink/shrink.ts';
import { keysIn, lengthOf, type Script } from '../steps/step.ts';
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

/**
 * Shrinks a finding, and confirms the result in a fresh process, as `mapcheck replay` will run it.
 * Gives `undefined` for a hang or an exhausted heap that turns out to be none.
 */
export async function reduce(
  host: Host,
  found: Finding,
  avoided: Avoided,
  seconds: number,
): Promise<Shrunk | undefined> {
  const end = performance.now() + seconds * 1000;
  const secondsLeft = (): number => Math.max(0, end - performance.now()) / 1000;
  const afresh = (
    script: Script,
    limit = hangMilliseconds.confirming,
  ): Promise<Finding | undefined> => {
    host.reset();
    return runGuarded(host, script, { avoided, hangMilliseconds: limit });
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
  if (confirmed) return { finding: confirmed, minimal: quick.minimal };

  // The slow way, for faults that end the process or that leave state behind in it.
  const original =
    (await afresh(found.script)) ??
    (isFatal(found) ? undefined : await afresh(twice(found.script)));
  if (original === undefined) {
    if (found.kind === 'hang' || found.kind === 'out-of-memory') return undefined;
    return { finding: { ...found, script: renumbered(found.script) }, minimal: false };
  }
  const attempt = async (script: Script): Promise<Finding | undefined> =>
    ofSameSort(
      original,
      await (isFatal(original)
        ? runGuarded(host, script, { ...rules, hangMilliseconds: limit * 8 })
        : afresh(script)),
    );
  const slow = await shrink(original, attempt, secondsLeft());
  const final = await afresh(slow.finding.script);
  return final ? { finding: final, minimal: slow.minimal } : { finding: original, minimal: false };
}

function shrinkingLimit(found: Finding): number {
  if (isFatal(found)) return hangMilliseconds.shrinking;
  const isLarge =
    found.size > deepLimit ||
    found.script.steps.flatMap(keysIn).some((key) => lengthOf(key) > deepLimit);
  return isLarge ? hangMilliseconds.searching : 4 * hangMilliseconds.shrinking;
}

/** The script, and then again on new maps, which shows state that all maps share by mistake. */
function twice(script: Script): Script {
  const { steps } = renumbered(script);
  const shift = steps.length + 1;
  const again = steps.map((step) => ({
    ...step,
    map: step.map + shift,
    ...(step.into !== undefined && { into: step.into + shift }),
  }));
  return { ...script, steps: [...steps, ...again] };
}
