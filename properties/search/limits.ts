import { shapeNames } from '../generate/schedule.ts';
import { shapes } from '../generate/script.ts';
import { isBulk, methods } from '../methods.ts';
import { type Avoided, deepLimit } from '../run/contract.ts';
import { type Finding, isFatal } from '../run/fault.ts';
import { entriesIn, lastStep, type Step } from '../steps/step.ts';
import { type Host, runGuarded } from './host.ts';
import { hangMilliseconds, longestKey } from './reduce.ts';

/** A limit of scale: something that a correct but simple structure may run into. */
export interface Limit {
  note: string;
  avoid: string[];
  /** Whether it is one only if the cost grew little by little with the map. */
  isGradual: boolean;
}

/** Tells running out of stack, time or memory on a very large input from a fault. */
export function limitMet(finding: Finding, isBuiltIn: boolean): Limit | undefined {
  const overflowed = finding.actual.includes('Maximum call stack size exceeded');
  if (!overflowed && (!isFatal(finding) || finding.kind === 'crash')) return undefined;
  // The built-in maps promise not to recurse.
  if (overflowed && isBuiltIn) return undefined;
  const last = lastStep(finding.script);
  const resource = overflowed ? 'stack' : finding.kind === 'hang' ? 'time' : 'memory';
  const met = `${last.method} ran out of ${resource}`;
  const length = longestKey(finding.script);
  if (length > deepLimit) {
    return {
      note: `${met} among keys of up to ${length} units, so later runs kept to ${deepLimit}.`,
      avoid: ['huge-key'],
      isGradual: false,
    };
  }
  const size = Math.max(finding.size, entriesIn(last).length);
  // One lookup or one write has no excuse for taking seconds, short of tens of thousands of keys.
  const excused = overflowed || isBulk(last.method) ? deepLimit : 20 * deepLimit;
  if (size <= excused) return undefined;
  return {
    note: `${met} with ${size} keys, so later runs were smaller.`,
    avoid: shapeNames.filter(
      (name) => shapes[name].sizes[1] >= Math.min(size, shapes.past16Bits.sizes[1]),
    ),
    isGradual: !overflowed,
  };
}

const bisectingMilliseconds = 4000;

/**
 * Tells a loop without end from a slow call. It finds the one earlier step that makes the last call
 * outlast a short limit. A slow call then takes little more than that limit; a loop outlasts any.
 */
export async function isSudden(host: Host, finding: Finding, avoided: Avoided): Promise<boolean> {
  const { script } = finding;
  const end = performance.now() + bisectingMilliseconds;
  const last = lastStep(script);
  const stopsAfter = async (count: number, limit: number): Promise<Step | undefined> => {
    const steps = [...script.steps.slice(0, count), last];
    const rules = { avoided, hangMilliseconds: limit };
    const found = await runGuarded(host, { ...script, steps }, rules);
    return found && isFatal(found) ? lastStep(found.script) : undefined;
  };
  let [quick, slow] = [0, script.steps.length - 1];
  while (slow - quick > 1) {
    if (performance.now() > end) return false;
    const middle = (quick + slow) >> 1;
    if (await stopsAfter(middle, hangMilliseconds.shrinking)) slow = middle;
    else quick = middle;
  }
  // These bring many keys at once, so a slow call may well start with them.
  const isJump = ({ method }: Step): boolean =>
    methods[method].family === 'build' || methods[method].takes === 'entries';
  if (methods[last.method].takes === 'entries' || slow === 0 || isJump(script.steps[slow - 1]))
    return false;
  return (await stopsAfter(slow, hangMilliseconds.confirming))?.method === last.method;
}
