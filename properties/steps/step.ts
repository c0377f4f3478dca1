import { methods, type StepMethod } from '../methods.ts';
import type { Pair, Query } from '../oracle.ts';
import type { KeyKindName } from './key-kinds.ts';

/** One call. A map is created when a step first names it, so any step can be left out. */
export interface Step {
  method: StepMethod;
  map: number;
  args: readonly unknown[];
  /** The map that `clone` makes. */
  into?: number;
  /** The iterator that the call opens, and leaves unread, or that `next` advances. */
  iterator?: number;
  /** The returned entries are overwritten, which must not change the map. */
  overwritesResult?: boolean;
  /** The error that a call with a bad argument must throw. Such steps are for built-in maps. */
  throws?: 'TypeError' | 'RangeError';
}

/** Everything that one run needs. It is plain data, with no generator behind it. */
export interface Script {
  keyKind: KeyKindName;
  steps: readonly Step[];
  /** For built-in maps. */
  nodeSize?: number;
  /** Seeds `Math.random`, so that a skip list or a treap takes the same shape each time. */
  randomSeed: number;
}

export const boundNames = ['gt', 'gte', 'lt', 'lte'] as const;

export function isWrite(step: Step): boolean {
  return methods[step.method].writes === true;
}

/** The entries that a step stores. */
export function entriesIn(step: Step): readonly Pair<unknown>[] {
  if (step.throws) return [];
  if (step.method === 'set') return [step.args as Pair<unknown>];
  return step.method === 'from' ? (step.args[0] as Pair<unknown>[]) : [];
}

/** Every key, query, prefix and bound in a step. */
export function keysIn(step: Step): unknown[] {
  const { takes } = methods[step.method];
  if (step.throws || takes === 'nothing' || takes === 'index') return [];
  if (takes === 'entries') return entriesIn(step).map(([key]) => key);
  if (takes !== 'bounds') return [step.args[0]];
  const bounds = step.args[0] as Query<unknown>;
  return boundNames.map((name) => bounds[name]).filter((key) => key !== undefined);
}

/** The step with each of its keys replaced. */
export function withKeys(step: Step, replace: (key: unknown) => unknown): Step {
  const { takes } = methods[step.method];
  const [first, ...rest] = step.args;
  if (step.throws || takes === 'nothing' || takes === 'index') return step;
  if (takes === 'entries') {
    return { ...step, args: [entriesIn(step).map(([key, value]) => [replace(key), value])] };
  }
  if (takes !== 'bounds') return { ...step, args: [replace(first), ...rest] };
  const bounds = { ...(first as Query<unknown>) };
  for (const name of boundNames) {
    if (bounds[name] !== undefined) bounds[name] = replace(bounds[name]);
  }
  return { ...step, args: [bounds] };
}

/** The step with each of its values replaced. */
export function withValues(step: Step, replace: (value: unknown, key: unknown) => unknown): Step {
  const entries = entriesIn(step).map(([key, value]) => [key, replace(value, key)]);
  if (entries.length === 0) return step;
  return { ...step, args: step.method === 'set' ? entries[0] : [entries] };
}

/** How many code units a key holds. */
export function lengthOf(key: unknown): number {
  if (Array.isArray(key)) return key.reduce((sum: number, part) => sum + lengthOf(part), 0);
  return typeof key === 'string' ? key.length : 0;
}

export function lastStep(script: Script): Step {
  return script.steps[script.steps.length - 1];
}
