import { methods, type StepMethod } from '../methods.ts';
import type { Pair, Query } from '../oracle.ts';
import type { StoredStep } from '../result.ts';
import type { KeyKindName } from './key-kinds.ts';

/** One call. A map is created when a step first names it, so any step can be left out. */
export interface Step extends Omit<StoredStep, 'args'> {
  method: StepMethod;
  map: number;
  args: readonly unknown[];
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
export function entriesIn({ method, args, throws }: Step): readonly Pair<unknown>[] {
  const takes = throws ? 'nothing' : methods[method].takes;
  if (takes === 'entry') return [args as Pair<unknown>];
  return takes === 'entries' ? (args[0] as Pair<unknown>[]) : [];
}

/** Every key, query, prefix and bound in a step. */
export function keysIn(step: Step): unknown[] {
  const keys: unknown[] = [];
  const collect = (key: unknown): number => keys.push(key);
  argumentsWith(step, collect);
  if (step.visiting !== undefined) collect(step.visiting);
  return keys;
}

/** The step with each of its keys replaced. */
export function withKeys(step: Step, replace: (key: unknown) => unknown): Step {
  const replaced = { ...step, args: argumentsWith(step, replace) };
  if (step.visiting !== undefined) replaced.visiting = replace(step.visiting);
  return replaced;
}

/** A step's arguments with each key replaced. The arrays and bounds that hold keys are new. */
export function argumentsWith(step: Step, replace: (key: unknown) => unknown): readonly unknown[] {
  const { args } = step;
  switch (step.throws ? 'nothing' : methods[step.method].takes) {
    case 'nothing':
    case 'index':
      return args;
    case 'key':
    case 'entry':
      return args.length > 1 ? [replace(args[0]), args[1]] : [replace(args[0])];
    case 'keys':
      return [(args[0] as unknown[]).map((key) => replace(key))];
    case 'entries':
      return [entriesIn(step).map(([key, value]) => [replace(key), value])];
    case 'bounds': {
      const bounds = { ...(args[0] as Query<unknown>) };
      for (const name of boundNames) {
        if (bounds[name] !== undefined) bounds[name] = replace(bounds[name]);
      }
      return [bounds];
    }
  }
}

/** The step with each of its values replaced. */
export function withValues(step: Step, replace: (value: unknown, key: unknown) => unknown): Step {
  const entries = entriesIn(step).map(([key, value]) => [key, replace(value, key)]);
  if (entries.length === 0) return step;
  return { ...step, args: methods[step.method].takes === 'entry' ? entries[0] : [entries] };
}

/** How many code units or bytes a key holds. */
export function lengthOf(key: unknown): number {
  if (Array.isArray(key)) return key.reduce((sum: number, part) => sum + lengthOf(part), 0);
  return typeof key === 'string' || key instanceof Uint8Array ? key.length : 0;
}

export function lastStep(script: Script): Step {
  return script.steps[script.steps.length - 1];
}
