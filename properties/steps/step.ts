import type { MethodName } from '../candidate/offered.ts';
import type { Pair, Query } from '../oracle.ts';
import type { KeyKindName } from './key-kinds.ts';

export type StepMethod = MethodName | 'next' | 'invariants' | 'nearest' | 'within';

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

type Takes = 'nothing' | 'key' | 'entry' | 'entries' | 'bounds' | 'index';
export type Gives = 'nothing' | 'scalar' | 'value' | 'entry' | 'entries' | 'keys' | 'values';

/** What each method takes first, what it gives, and whether it changes a map or makes one. */
export const signatures: Record<StepMethod, { takes: Takes; gives: Gives; writes?: true }> = {
  set: { takes: 'entry', gives: 'nothing', writes: true },
  delete: { takes: 'key', gives: 'scalar', writes: true },
  deleteRange: { takes: 'bounds', gives: 'scalar', writes: true },
  deletePrefix: { takes: 'key', gives: 'scalar', writes: true },
  clear: { takes: 'nothing', gives: 'nothing', writes: true },
  clone: { takes: 'nothing', gives: 'nothing', writes: true },
  from: { takes: 'entries', gives: 'nothing', writes: true },
  get: { takes: 'key', gives: 'value' },
  has: { takes: 'key', gives: 'scalar' },
  size: { takes: 'nothing', gives: 'scalar' },
  entries: { takes: 'nothing', gives: 'entries' },
  keys: { takes: 'nothing', gives: 'keys' },
  values: { takes: 'nothing', gives: 'values' },
  forEach: { takes: 'nothing', gives: 'entries' },
  iterator: { takes: 'nothing', gives: 'entries' },
  first: { takes: 'nothing', gives: 'entry' },
  last: { takes: 'nothing', gives: 'entry' },
  floor: { takes: 'key', gives: 'entry' },
  ceiling: { takes: 'key', gives: 'entry' },
  lower: { takes: 'key', gives: 'entry' },
  higher: { takes: 'key', gives: 'entry' },
  rank: { takes: 'key', gives: 'scalar' },
  at: { takes: 'index', gives: 'entry' },
  range: { takes: 'bounds', gives: 'entries' },
  count: { takes: 'bounds', gives: 'scalar' },
  withPrefix: { takes: 'key', gives: 'entries' },
  hasPrefix: { takes: 'key', gives: 'scalar' },
  countPrefix: { takes: 'key', gives: 'scalar' },
  longestPrefixOf: { takes: 'key', gives: 'entry' },
  prefixesOf: { takes: 'key', gives: 'entries' },
  nearest: { takes: 'key', gives: 'entry' },
  within: { takes: 'key', gives: 'entries' },
  next: { takes: 'nothing', gives: 'nothing' },
  invariants: { takes: 'nothing', gives: 'nothing' },
};

export const wholeScans: readonly StepMethod[] = [
  'entries',
  'iterator',
  'keys',
  'forEach',
  'values',
];
export const boundNames = ['gt', 'gte', 'lt', 'lte'] as const;

export function isWrite(step: Step): boolean {
  return signatures[step.method].writes === true;
}

/** The entries that a step stores. */
export function entriesIn(step: Step): readonly Pair<unknown>[] {
  if (step.throws) return [];
  if (step.method === 'set') return [step.args as Pair<unknown>];
  return step.method === 'from' ? (step.args[0] as Pair<unknown>[]) : [];
}

/** Every key, query, prefix and bound in a step. */
export function keysIn(step: Step): unknown[] {
  const { takes } = signatures[step.method];
  if (step.throws || takes === 'nothing' || takes === 'index') return [];
  if (takes === 'entries') return entriesIn(step).map(([key]) => key);
  if (takes !== 'bounds') return [step.args[0]];
  const bounds = step.args[0] as Query<unknown>;
  return boundNames.map((name) => bounds[name]).filter((key) => key !== undefined);
}

/** The step with each of its keys replaced. */
export function withKeys(step: Step, replace: (key: unknown) => unknown): Step {
  const { takes } = signatures[step.method];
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
