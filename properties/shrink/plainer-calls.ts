import { methods, type StepMethod } from '../methods.ts';
import type { Pair, Query } from '../oracle.ts';
import { askOracle, Model } from '../run/model.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { entriesIn, keysIn, lastStep, type Script, type Step } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';

// Each pass here swaps a call for plainer ones. Whatever unusual call is left is then truly needed,
// and so names the cause.

/** Does everything on one map, where a clone or a second map is not to blame. */
export async function mergeMaps(shrinker: Shrinker): Promise<void> {
  for (const id of new Set(shrinker.steps.map((step) => step.map))) {
    const made = shrinker.steps.findIndex((step) => step.into === id);
    const source = made < 0 ? shrinker.steps[0].map : shrinker.steps[made].map;
    if (id === source) continue;
    const moved = (steps: readonly Step[]): Step[] =>
      steps
        .filter((step) => step.into !== id)
        .map((step) => (step.map === id ? { ...step, map: source } : step));
    const abandoned = shrinker.steps.filter((step, i) => i <= made || step.map !== source);
    if (!(await shrinker.accepts(moved(abandoned)))) await shrinker.accepts(moved(shrinker.steps));
  }
}

/** Spells out bulk writes as single sets and deletes. */
export async function spellOutWrites(shrinker: Shrinker): Promise<void> {
  for (const method of ['from', 'deleteRange', 'deletePrefix'] as const) {
    if (!shrinker.steps.some((step) => step.method === method)) continue;
    await shrinker.accepts(spelledOut(shrinker.best.script, method));
  }
}

function spelledOut(script: Script, method: StepMethod): Step[] {
  const model = new Model(keyKind(script.keyKind));
  const spell = (step: Step): Step[] => {
    const { map, args } = step;
    if (method === 'from')
      return entriesIn(step).map((entry) => ({ method: 'set', map, args: entry }));
    const scan = method === 'deleteRange' ? 'range' : 'withPrefix';
    const doomed = askOracle(model.oracle(map), { method: scan, map, args }) as Pair<unknown>[];
    return doomed.map(([key]) => ({ method: 'delete', map, args: [key] }));
  };
  return script.steps.flatMap((step) => {
    const steps = step.method === method && !step.throws ? spell(step) : [step];
    model.follow(step);
    return steps;
  });
}

const plainestFirst: readonly StepMethod[] = ['get', 'has', 'size', 'entries', 'iterator', 'keys'];

/** Ends with the plainest read that shows the fault, so that a broken state reads the same each time. */
export async function plainerEnding(shrinker: Shrinker): Promise<void> {
  const last = lastStep(shrinker.best.script);
  const index = shrinker.steps.length - 1;
  const keys = [...new Set(shrinker.steps.slice(-4).flatMap(keysIn).reverse())].slice(0, 4);
  for (const method of plainestFirst) {
    if (method === last.method) break;
    for (const args of methods[method].takes === 'key' ? keys.map((key) => [key]) : [[]]) {
      if (await shrinker.acceptsAt(index, { method, map: last.map, args })) return;
    }
  }
  const opened = shrinker.steps.find((step) => step.iterator === last.iterator);
  if (last.method === 'next' && opened) {
    await shrinker.acceptsAt(index, { method: opened.method, map: last.map, args: opened.args });
  }
}

/** Drops each option that is not needed, and moves each position towards 0. */
export async function plainerArguments(shrinker: Shrinker): Promise<void> {
  for (let i = 0; i < shrinker.steps.length && shrinker.hasTime; i++) {
    for (const simpler of simplerSteps(shrinker.steps[i])) {
      if (await shrinker.acceptsAt(i, simpler)) {
        i--;
        break;
      }
    }
  }
}

/** Leaves out a step and moves the last call's position or limit with it, as neither can go alone. */
export async function dropWithPosition(shrinker: Shrinker): Promise<void> {
  for (let i = shrinker.steps.length - 2; i >= 0; i = Math.min(i - 1, shrinker.steps.length - 2)) {
    const last = lastStep(shrinker.best.script);
    const nearer = oneNearer(last);
    if (nearer === undefined) return;
    await shrinker.accepts([
      ...shrinker.steps.slice(0, -1).toSpliced(i, 1),
      { ...last, args: [nearer] },
    ]);
  }
}

function oneNearer({ method, args: [first], throws }: Step): unknown {
  if (method === 'at' && Number.isInteger(first) && first !== 0) {
    return (first as number) - Math.sign(first as number);
  }
  const { limit } = Object(first) as Query<unknown>;
  return method === 'range' && limit && !throws
    ? { ...(first as object), limit: limit - 1 }
    : undefined;
}

function* simplerSteps(step: Step): Generator<Step> {
  const { overwritesResult, ...plain } = step;
  const [first, second] = step.args;
  if (overwritesResult) yield plain;
  if (step.throws) return;
  if (step.method === 'at' && first !== 0) {
    const nearer = [0, Math.trunc((first as number) / 2) + 0].filter(Number.isFinite);
    for (const index of new Set(nearer)) yield { ...step, args: [index] };
  }
  if (methods[step.method].takes === 'bounds') {
    for (const options of fewerOptions(first)) yield { ...step, args: [options] };
  }
  if (second === undefined || step.method === 'set' || step.method === 'within') return;
  yield { ...step, args: [first] };
  for (const options of fewerOptions(second)) yield { ...step, args: [first, options] };
}

function* fewerOptions(options: unknown): Generator<Query<unknown>> {
  const fields = Object.entries(options as object);
  for (const [name] of fields) yield Object.fromEntries(fields.filter(([other]) => other !== name));
  if (((options as Query<unknown>).limit ?? 0) > 1) yield { ...(options as object), limit: 1 };
}

/** Sorts the entries of each bulk load, so that they can be printed as a loop. */
export async function sortEntries(shrinker: Shrinker): Promise<void> {
  const { compare } = keyKind(shrinker.best.script.keyKind);
  for (let i = 0; i < shrinker.steps.length; i++) {
    const step = shrinker.steps[i];
    if (step.method !== 'from') continue;
    const sorted = entriesIn(step).toSorted(([a], [b]) => compare(a, b));
    if (sorted.every((entry, at) => entry === entriesIn(step)[at])) continue;
    await shrinker.acceptsAt(i, { ...step, args: [sorted] });
  }
}

/** Sorts each stretch of sets or of deletes, so that it can be printed as a loop. */
export async function sortWrites(shrinker: Shrinker): Promise<void> {
  const { compare } = keyKind(shrinker.best.script.keyKind);
  for (
    let start = 0, end = 0;
    start < shrinker.steps.length - 1;
    start = Math.max(end, start + 1)
  ) {
    const { steps } = shrinker;
    const { method, map } = steps[start];
    const isLike = (step: Step): boolean =>
      step.method === method && step.map === map && !step.throws;
    for (end = start; end < steps.length - 1 && isLike(steps[end]); ) end++;
    if (method !== 'set' && method !== 'delete') continue;
    // The last write is often the one that goes wrong, so it may have to keep its place.
    for (const stop of [end, end - 1].filter((index) => index - start > 1)) {
      const sorted = steps.slice(start, stop).sort((a, b) => compare(a.args[0], b.args[0]));
      if (sorted.every((step, i) => step === steps[start + i])) break;
      if (await shrinker.accepts([...steps.slice(0, start), ...sorted, ...steps.slice(stop)]))
        break;
    }
  }
}
