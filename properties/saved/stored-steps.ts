import { methods, type StepMethod } from '../methods.ts';
import type { StoredStep } from '../result.ts';
import { hasShape, type KeyShape } from '../steps/key-kinds.ts';
import { boundNames, type Step } from '../steps/step.ts';

/** JSON keeps every string, lone surrogates included. What it lacks is written as a tagged object. */
function toJson(value: unknown): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  return mapParts(value, toJson);
}

function fromJson(value: unknown): unknown {
  const { $undefined, $bigint, $number } = Object(value);
  if ($undefined === true) return undefined;
  if (typeof $bigint === 'string' && /^-?\d+$/.test($bigint)) return BigInt($bigint);
  if (['-0', 'NaN', 'Infinity', '-Infinity'].includes($number)) return Number($number);
  return mapParts(value, fromJson);
}

function mapParts(value: unknown, convert: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((part) => convert(part));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, convert(part)]));
}

export function storeStep({ method, args, map, ...rest }: Step): StoredStep {
  return { method, args: args.map(toJson), ...(map !== 0 && { map }), ...rest };
}

/** The step, or `undefined` where it is no call that can be made with keys of this shape. */
export function restoreStep(stored: StoredStep, shape: KeyShape): Step | undefined {
  if (!Object.hasOwn(methods, stored.method)) return undefined;
  const method = stored.method as StepMethod;
  const step = { ...stored, method, map: stored.map ?? 0, args: stored.args.map(fromJson) };
  return isComplete(step) && (step.throws || hasArguments(step, shape)) ? step : undefined;
}

function isComplete({ method, into, iterator }: Step): boolean {
  if ((method === 'clone') !== (into !== undefined)) return false;
  if (method === 'next') return iterator !== undefined;
  const isScan = ['entries', 'keys', 'values'].includes(methods[method].gives);
  return iterator === undefined || (isScan && method !== 'forEach');
}

function hasArguments({ method, args }: Step, shape: KeyShape): boolean {
  const [first, second] = args;
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && entry.length === 2 && hasShape(entry[0], shape);
  switch (methods[method].takes) {
    case 'nothing':
      return args.length === 0;
    case 'index':
      return typeof first === 'number';
    case 'entry':
      return isEntry(args);
    case 'entries':
      return Array.isArray(first) && first.every(isEntry);
    case 'bounds':
      return areOptions(first, shape);
    default:
      if (!hasShape(first, shape)) return false;
      if (second === undefined) return method !== 'within';
      return method === 'withPrefix' ? areOptions(second, shape) : (second as number) >= 0;
  }
}

function areOptions(options: unknown, shape: KeyShape): boolean {
  if (typeof options !== 'object' || options === null) return false;
  return Object.entries(options).every(([name, value]) => {
    if (name === 'reverse') return typeof value === 'boolean';
    if (name === 'limit') return Number.isInteger(value) && value >= 0;
    return (boundNames as readonly string[]).includes(name) && hasShape(value, shape);
  });
}
