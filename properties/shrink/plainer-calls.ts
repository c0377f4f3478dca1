import { methods, type StepMethod } from '../methods.ts';
import type { Pair, Query } from '../oracle.ts';
import { askOracle, Model } from '../run/model.ts';
import { entriesIn, keysIn, lastStep, type Step } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';
import { isCompound, itemsIn, plainReads, writesOneKey } from './simpler.ts';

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
    await shrinker.acceptsAny([abandoned, shrinker.steps], moved);
  }
}

/** Makes writes outside a callback, and spells out bulk writes as single sets and deletes. */
export async function spellOutWrites(shrinker: Shrinker): Promise<void> {
  await shrinker.accepts(shrinker.steps.map(({ visiting: _, ...step }) => step));
  const compound = shrinker.steps.filter((step) => isCompound(step) && step.into === undefined);
  for (const method of new Set(compound.map((step) => step.method))) {
    await shrinker.accepts(spelledOut(shrinker, method));
  }
}

function spelledOut({ steps, domain }: Shrinker, method: StepMethod): Step[] {
  const model = new Model(domain.kind);
  const { takes, removes } = methods[method];
  const spell = (step: Step): Step[] => {
    if (takes === 'entries')
      return entriesIn(step).map((args) => ({ ...step, method: 'set', args }));
    const listed = removes && askOracle(model.oracle(step.map), { ...step, method: removes });
    const keys = listed ? (listed as Pair<unknown>[]).map(([key]) => key) : itemsIn(step);
    return keys.map((key) => ({ ...step, method: 'delete', args: [key] }));
  };
  return steps.flatMap((step) => {
    const plain = step.method === method && !step.throws ? spell(step) : [step];
    model.follow(step);
    return plain;
  });
}

/** Ends with the plainest read that shows the fault, so that a broken state reads the same each time. */
export async function plainerEnding(shrinker: Shrinker): Promise<void> {
  const { steps } = shrinker;
  const { map, iterator } = lastStep(shrinker.best.script);
  const keys = [...new Set(steps.slice(-4).flatMap(keysIn).reverse())].slice(0, 4);
  const reads = plainReads.flatMap((method): Pick<Step, 'method' | 'args'>[] =>
    methods[method].takes === 'key'
      ? keys.map((key) => ({ method, args: [key] }))
      : [{ method, args: [] }],
  );
  const opened = steps
    .filter((step) => iterator !== undefined && step.iterator === iterator)
    .slice(0, 1);
  await shrinker.acceptsAny([...reads, ...opened], ({ method, args }) =>
    steps.with(-1, { method, map, args }),
  );
}

/** Drops each option that is not needed, and moves each position towards 0. */
export async function plainerArguments(shrinker: Shrinker): Promise<void> {
  if (shrinker.best.script.nodeSize)
    await shrinker.accepts(shrinker.steps, { nodeSize: undefined });
  for (let i = 0; i < shrinker.steps.length && shrinker.hasTime; i++) {
    const choices = plainerSteps(shrinker.steps[i]);
    if (await shrinker.acceptsAny(choices, (step) => shrinker.steps.with(i, step))) i--;
  }
}

function* plainerSteps(step: Step): Generator<Step> {
  const { overwritesResult, ...plain } = step;
  const { takes, options, gives } = methods[step.method];
  const [first, second] = step.args;
  if (overwritesResult) yield plain;
  if (step.throws) return;
  if (takes === 'index') {
    for (const index of [0, Math.trunc((first as number) / 2) + 0])
      yield { ...step, args: [index] };
  }
  if (takes === 'bounds') for (const query of fewerOptions(first)) yield { ...step, args: [query] };
  // A scan within a tolerance cannot do without it.
  if (second === undefined || !options || (options === 'tolerance' && gives === 'entries')) return;
  yield { ...step, args: [first] };
  for (const query of fewerOptions(second)) yield { ...step, args: [first, query] };
}

function* fewerOptions(options: unknown): Generator<Query<unknown>> {
  const fields = Object.entries(options as object);
  for (const [name] of fields) yield Object.fromEntries(fields.filter(([other]) => other !== name));
  if (((options as Query<unknown>).limit ?? 0) > 1) yield { ...(options as object), limit: 1 };
}

/** Leaves out a step and moves the last call's position or limit with it, as neither can go alone. */
export async function dropWithPosition(shrinker: Shrinker): Promise<void> {
  for (let i = shrinker.steps.length - 2; i >= 0; i = Math.min(i - 1, shrinker.steps.length - 2)) {
    const last = lastStep(shrinker.best.script);
    const nearer = oneNearer(last);
    if (nearer === undefined) return;
    await shrinker.accepts(shrinker.steps.with(-1, { ...last, args: [nearer] }).toSpliced(i, 1));
  }
}

function oneNearer({ method, args: [first], throws }: Step): unknown {
  const { takes } = methods[method];
  if (throws || !first) return undefined;
  if (takes === 'index') return (first as number) - Math.sign(first as number);
  const { limit } = first as Query<unknown>;
  return takes === 'bounds' && limit ? { ...first, limit: limit - 1 } : undefined;
}

/** Sorts each batch, and each stretch of like writes, so that it can be printed as a loop. */
export async function sortWrites(shrinker: Shrinker): Promise<void> {
  const { compare } = shrinker.domain.kind;
  const byKey = (a: readonly unknown[], b: readonly unknown[]): number => compare(a[0], b[0]);
  for (let start = 0, end = 0; start < shrinker.steps.length; start = Math.max(end, start + 1)) {
    const { steps } = shrinker;
    const { method, map } = steps[start];
    const items = itemsIn(steps[start]) as unknown[][];
    if (items.length > 1) {
      const sorted = items.toSorted(methods[method].takes === 'keys' ? compare : byKey);
      await shrinker.accepts(steps.with(start, { ...steps[start], args: [sorted] }));
    }
    if (!writesOneKey(steps[start])) continue;
    const isLike = (step: Step): boolean =>
      step.method === method && step.map === map && !step.throws;
    for (end = start; end < steps.length - 1 && isLike(steps[end]); ) end++;
    // The last write is often the one that goes wrong, so it may have to keep its place.
    const stops = [end, end - 1].filter((stop) => stop - start > 1);
    await shrinker.acceptsAny(stops, (stop) => [
      ...steps.slice(0, start),
      ...steps.slice(start, stop).sort((a, b) => byKey(a.args, b.args)),
      ...steps.slice(stop),
    ]);
  }
}
