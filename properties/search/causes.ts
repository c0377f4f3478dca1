import { areRelated, type MethodSpec, methods, methodsWhere, type StepMethod } from '../methods.ts';
import { distinct, keyKind } from '../steps/key-kinds.ts';
import { entriesIn, keysIn, lastStep, type Script, type Step } from '../steps/step.ts';
import { keyTraits, orderTraits, traitsOf, valueTrait } from '../steps/traits.ts';

// One fault shows in many ways, and should be reported once. A shrunk script holds only what its
// fault needs, so the most unusual thing in it is taken for the cause. Later runs leave that out,
// which keeps the fault from coming back through other methods and lets other faults show.

/** A shrunk script, and the reads that are wrong just before its last step. */
export interface Case extends Script {
  witnesses: readonly StepMethod[];
  hasOwnValues: boolean;
}

/** Each gives what to leave out if the script has it, or else nothing. The most unusual is first. */
const suspects: Record<string, (found: Case) => readonly string[]> = {
  'a changed result': ({ steps }) =>
    steps.some((step) => step.overwritesResult) ? ['overwrites-result'] : [],

  'an unusual key': ({ steps, keyKind: name }) => {
    if (keyKind(name).shape === 'own') return [];
    const found = new Set(steps.flatMap(keysIn).flatMap(traitsOf));
    return keyTraits.filter((trait) => found.has(trait)).slice(0, 1);
  },

  'an unusual value': ({ steps, hasOwnValues }) => {
    if (hasOwnValues) return [];
    const found = new Set(steps.flatMap(entriesIn).map(([, value]) => valueTrait(value)));
    return (['falsy-value', 'odd-value'] as const).filter((trait) => found.has(trait)).slice(0, 1);
  },

  'a write inside a callback': ({ steps }) =>
    steps.some((step) => step.visiting !== undefined) ? methodsWhere(({ visits }) => visits) : [],

  'an open iterator': ({ steps }) => called(steps, ({ onIterator }) => onIterator),

  'an earlier read': ({ steps }) => called(steps.slice(0, -1), ({ writes }) => !writes),

  'a bulk write': ({ steps }) => {
    const bulk = called(steps, ({ writes, bulk, removes }) => writes && (bulk || removes));
    const first = bulk.find((method) => methods[method].family === 'build') ?? bulk.at(0);
    return first ? withDependants(first) : [];
  },

  'a delete': ({ steps }) =>
    steps.some(({ method }) => method === 'delete') ? withDependants('delete') : [],

  'a second map': ({ steps }) =>
    steps.some(({ map }) => map !== steps[0].map) ? ['several-maps', 'everything'] : [],

  'a key that is set twice': ({ steps, keyKind: name }) => {
    const { compare, shape } = keyKind(name);
    const keys = steps.flatMap(entriesIn).map(([key]) => key);
    const repeats =
      (shape === 'own' ? new Set(keys).size : distinct(keys, compare).length) < keys.length;
    return repeats ? ['overwrite', ...methodsWhere(({ takes }) => takes === 'entries')] : [];
  },
};

/** The method of each step, where its row passes the test. */
function called(steps: readonly Step[], test: (spec: MethodSpec) => unknown): StepMethod[] {
  return steps.map(({ method }) => method).filter((method) => test(methods[method]));
}

/** A write, and the bulk removals that are often built on it. */
function withDependants(method: StepMethod): StepMethod[] {
  const spans = methodsWhere(({ removes, bulk }) => removes && bulk);
  if (method === 'delete')
    return [method, ...spans, ...methodsWhere(({ takes }) => takes === 'keys')];
  return methods[method].takes === 'bounds' ? spans : [method];
}

/** The most unusual thing that a script needs. It is empty for plain sets and one read. */
function suspectOf(found: Case): readonly string[] {
  const each = Object.values(suspects).map((suspect) => suspect(found));
  return each.find((names) => names.length > 0) ?? [];
}

const failedMethod = (found: Case): StepMethod => lastStep(found).method;

/** So many unrelated reads are wrong that the state itself, or code they all share, must be. */
function isWidespread({ witnesses }: Case): boolean {
  const unrelated = witnesses.filter(
    (a, i) => !witnesses.slice(0, i).some((b) => areRelated(a, b)),
  );
  return witnesses.length >= 4 && unrelated.length >= 3;
}

/** What later runs should leave out. `everything` means that `set` itself cannot be trusted. */
export function toAvoid(found: Case): readonly string[] {
  const [suspect, method] = [suspectOf(found), failedMethod(found)];
  if (suspect.length > 0) return suspect;
  if (methods[method].writes) return ['everything'];
  if (!isWidespread(found))
    return [method, ...found.witnesses.filter((other) => areRelated(method, other))];
  const losesKeys = found.witnesses.some((other) => methods[other].family === 'point');
  return losesKeys ? ['everything'] : [method, ...found.witnesses];
}

/** Whether a new case is most likely an earlier one again, reached by another way. */
export function isRepeat(earlier: Case, later: Case): boolean {
  if (outline(earlier) === outline(later)) return true;
  const [[earlierSuspect], [laterSuspect]] = [suspectOf(earlier), suspectOf(later)];
  const laterShowsEarlier = later.witnesses.includes(failedMethod(earlier));
  const earlierShowsLater = earlier.witnesses.includes(failedMethod(later));

  // Its suspect was left out, so only a wrong order comes back: on other unusual keys, or on any.
  if (earlierSuspect !== undefined) {
    const isOfOrder = [earlierSuspect, laterSuspect ?? orderTraits[0]].every((name) =>
      orderTraits.includes(name),
    );
    const areAlike =
      (laterShowsEarlier && earlierShowsLater) || (isWidespread(earlier) && isWidespread(later));
    return isOfOrder && areAlike;
  }
  // Only some reads were left out, so it may come back through a read that shares their code.
  if (isWidespread(earlier) && laterShowsEarlier) return true;
  const sharesCode =
    areRelated(failedMethod(earlier), failedMethod(later)) ||
    (isWidespread(later) && laterSuspect === undefined);
  return sharesCode && (laterShowsEarlier || earlierShowsLater);
}

/** The methods used, and the one that failed. */
function outline(found: Case): string {
  const used = new Set(found.steps.slice(0, -1).map(({ method }) => method));
  return `${[...used].sort()} then ${failedMethod(found)}`;
}
