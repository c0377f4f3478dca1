import { shapeNames } from '../generate/schedule.ts';
import { shapes } from '../generate/script.ts';
import { type Finding, isFatal } from '../run/fault.ts';
import { isListed } from '../run/judge.ts';
import { deepLimit } from '../run/subject.ts';
import { entriesIn, keysIn, lastStep, lengthOf, signatures } from '../steps/step.ts';

/** A limit of scale: something that a correct but simple structure may run into. */
export interface Limit {
  note: string;
  avoid: string[];
}

const bulkMethods = ['from', 'clone', 'deleteRange', 'deletePrefix', 'invariants'];

/** Tells running out of stack, time or memory on a very large input from a fault. */
export function limitMet(finding: Finding, isBuiltIn: boolean): Limit | undefined {
  const overflowed = finding.actual.includes('Maximum call stack size exceeded');
  if (!overflowed && (!isFatal(finding) || finding.kind === 'crash')) return undefined;
  // The built-in maps promise not to recurse.
  if (overflowed && isBuiltIn) return undefined;
  const last = lastStep(finding.script);
  const resource = overflowed ? 'stack' : finding.kind === 'hang' ? 'time' : 'memory';
  const met = `${last.method} ran out of ${resource}`;
  const length = finding.script.steps
    .flatMap(keysIn)
    .reduce((most: number, key) => Math.max(most, lengthOf(key)), 0);
  if (length > deepLimit) {
    return {
      note: `${met} among keys of up to ${length} units, so later runs kept to ${deepLimit}.`,
      avoid: ['huge-key'],
    };
  }
  const size = Math.max(finding.size, entriesIn(last).length);
  const isBulk = bulkMethods.includes(last.method) || isListed(signatures[last.method].gives);
  // One lookup or one write has no excuse for taking seconds, short of tens of thousands of keys.
  const excused = overflowed || isBulk ? deepLimit : 20 * deepLimit;
  if (size <= excused) return undefined;
  return {
    note: `${met} with ${size} keys, so later runs were smaller.`,
    avoid: shapeNames.filter(
      (name) => shapes[name].sizes[1] >= Math.min(size, shapes.vast.sizes[1]),
    ),
  };
}
