import { prefixMethods } from '../candidate/offered.ts';
import { isWholeScan, methodNames, type StepMethod } from '../methods.ts';
import { entriesIn, isWrite, keysIn, lastStep, type Script, type Step } from '../steps/step.ts';
import { keyTraits, traitsOf, valueTrait } from '../steps/traits.ts';

// A shrunk script holds only what its fault needs. Leaving the most unusual of those things out of
// later runs keeps that fault from coming back through other methods, and lets other faults show.

/** A shrunk script, and the reads that are wrong just before its last step. */
export interface Case {
  script: Script;
  witnesses: readonly StepMethod[];
}

/** Methods that tend to share their code. */
const families: readonly (readonly StepMethod[])[] = [
  ['get', 'has'],
  ['size', 'count'],
  [...methodNames.filter(isWholeScan), 'next'],
  ['first', 'last', 'at'],
  ['floor', 'ceiling', 'lower', 'higher', 'nearest'],
  ['range', 'count', 'deleteRange', 'within'],
  ['rank', 'count'],
  prefixMethods.slice(0, 4),
  prefixMethods.slice(4),
];

const orderTraits = ['odd-character', 'odd-number', 'nul', 'uffff', 'surrogate'];

function areKin(a: StepMethod, b: StepMethod): boolean {
  return families.some((family) => family.includes(a) && family.includes(b));
}

/** So many unrelated reads are wrong that the state itself, or code they all share, must be. */
function isWidespread({ witnesses }: Case): boolean {
  const unrelated = witnesses.filter((a, i) => !witnesses.slice(0, i).some((b) => areKin(a, b)));
  return witnesses.length >= 4 && unrelated.length >= 3;
}

/** What the script needs besides plain sets and one read: the most unusual first. */
function ingredients({ steps }: Script): string[][] {
  const traits = new Set(steps.flatMap(keysIn).flatMap(traitsOf));
  const values = new Set(steps.flatMap(entriesIn).map(([, value]) => valueTrait(value)));
  const uses = (method: StepMethod): boolean => steps.some((step) => step.method === method);
  const earlierReads = steps.slice(0, -1).filter((step) => !isWrite(step));
  const setKeys = steps
    .filter((step) => step.method === 'set')
    .flatMap(keysIn)
    .map(String);
  const needs: [isNeeded: boolean, avoid: string[]][] = [
    [steps.some((step) => step.overwritesResult), ['overwrites-result']],
    ...keyTraits.map((trait): [boolean, string[]] => [traits.has(trait), [trait]]),
    [values.has('falsy-value'), ['falsy-value']],
    [values.has('odd-value'), ['odd-value']],
    [uses('next'), ['next']],
    [earlierReads.length > 0, earlierReads.map(({ method }) => method)],
    [uses('clone'), ['clone']],
    [uses('from'), ['from']],
    [uses('clear'), ['clear']],
    [uses('deletePrefix'), ['deletePrefix']],
    [uses('deleteRange'), ['deleteRange', 'deletePrefix']],
    [uses('delete'), ['delete', 'deleteRange', 'deletePrefix']],
    [steps.some(({ map }) => map !== steps[0].map), ['several-maps', 'everything']],
    [new Set(setKeys).size < setKeys.length, ['overwrite', 'from']],
  ];
  return needs.filter(([isNeeded]) => isNeeded).map(([, avoid]) => avoid);
}

/** What later runs should leave out. `everything` means that `set` itself cannot be trusted. */
export function toAvoid(found: Case): string[] {
  const { method } = lastStep(found.script);
  const [unusual] = ingredients(found.script);
  if (unusual !== undefined) return unusual;
  if (method === 'set') return ['everything'];
  if (!isWidespread(found))
    return [method, ...found.witnesses.filter((other) => areKin(method, other))];
  return found.witnesses.includes('get') || found.witnesses.includes('has')
    ? ['everything']
    : [method, ...found.witnesses];
}

/** Whether a new case is most likely an earlier one again, reached by another way. */
export function isRepeat(earlier: Case, later: Case): boolean {
  const [a, b] = [lastStep(earlier.script).method, lastStep(later.script).method];
  if (outline(earlier.script.steps) === outline(later.script.steps)) return true;
  const [needed] = ingredients(earlier.script);
  if (needed !== undefined) {
    // A wrong order shows first on unusual keys, and then on other keys too.
    const [laterNeeded = ['odd-character']] = ingredients(later.script);
    const areBothKeys = [needed, laterNeeded].every(([name]) => orderTraits.includes(name));
    const seeEachOther = later.witnesses.includes(a) && earlier.witnesses.includes(b);
    return areBothKeys && (seeEachOther || (isWidespread(earlier) && isWidespread(later)));
  }
  if (isWidespread(earlier) && later.witnesses.includes(a)) return true;
  const seeEachOther = later.witnesses.includes(a) || earlier.witnesses.includes(b);
  return (
    seeEachOther &&
    (areKin(a, b) || (isWidespread(later) && ingredients(later.script).length === 0))
  );
}

/** The methods used, and the one that failed. */
function outline(steps: readonly Step[]): string {
  const used = new Set(steps.slice(0, -1).map(({ method }) => method));
  return `${[...used].sort()} then ${steps[steps.length - 1].method}`;
}
