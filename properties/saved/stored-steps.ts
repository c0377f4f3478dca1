import { isDeepStrictEqual } from 'node:util';
import { isListed, type MethodSpec, methods, type StepMethod } from '../methods.ts';
import type { StoredStep } from '../result.ts';
import type { KeyKind } from '../steps/key-kinds.ts';
import { isDrawn, literal } from '../steps/literal.ts';
import { boundNames, entriesIn, keysIn, type Script, type Step } from '../steps/step.ts';

/** JSON keeps every string, lone surrogates included. What it lacks is written as a tagged object. */
function toJson(value: unknown): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, toJson);
  if (value instanceof Uint8Array) {
    return { [Buffer.isBuffer(value) ? '$buffer' : '$bytes']: Buffer.from(value).toString('hex') };
  }
  if (value instanceof Date) return { $date: value.toJSON() };
  if (value instanceof Map) return { $map: toJson([...value]) };
  if (value instanceof Set) return { $set: toJson([...value]) };
  const fields = Object.entries(value).map(([name, part]) => [name, toJson(part)]);
  if (Object.getPrototypeOf(value) === null) return { $bare: fields };
  const looksTagged = Object.keys(value).some((name) => Object.hasOwn(tags, name));
  return looksTagged ? { $object: fields } : Object.fromEntries(fields);
}

const listOf = (json: unknown): [never, never][] => (json as unknown[]).map(fromJson) as never;
const matching = (json: unknown, pattern: RegExp): string => {
  if (typeof json === 'string' && pattern.test(json)) return json;
  throw new SyntaxError(`${literal(json)} does not match ${pattern}`);
};
const bufferOf = (json: unknown): Buffer => Buffer.from(matching(json, /^([\da-f]{2})*$/i), 'hex');

/** How to read each tag. Content that does not fit its tag throws. */
const tags: Record<string, (json: unknown) => unknown> = {
  $undefined: () => undefined,
  $bigint: (json) => BigInt(matching(json, /^-?\d+$/)),
  $number: (json) => Number(matching(json, /^(-0|NaN|-?Infinity)$/)),
  $bytes: (json) => new Uint8Array(bufferOf(json)),
  $buffer: bufferOf,
  $date: (json) => new Date(json === null ? Number.NaN : matching(json, /^[-+\d]+T[\d:.]+Z$/)),
  $map: (json) => new Map(listOf(json)),
  $set: (json) => new Set(listOf(json)),
  $object: (json) => Object.fromEntries(listOf(json)),
  $bare: (json) => Object.setPrototypeOf(Object.fromEntries(listOf(json)), null),
};

function fromJson(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json !== 'object' || json === null) return json;
  const fields = Object.entries(json);
  if (fields.length === 1 && Object.hasOwn(tags, fields[0][0])) {
    return tags[fields[0][0]](fields[0][1]);
  }
  return Object.fromEntries(fields.map(([name, part]) => [name, fromJson(part)]));
}

export function storeStep({ method, args, map, visiting, ...rest }: Step): StoredStep {
  return {
    method,
    args: args.map(toJson),
    ...(map !== 0 && { map }),
    ...(visiting !== undefined && { visiting: toJson(visiting) }),
    ...rest,
  };
}

/** Why a file could not hold the script exactly, or `undefined` where it can. */
export function whyUnsaved({ steps }: Script): string | undefined {
  const isKept = (item: unknown): boolean => {
    if (Object(item) !== item && typeof item !== 'symbol') return true;
    try {
      const json = toJson(item);
      const back = fromJson(JSON.parse(JSON.stringify(json)));
      // Node takes two invalid dates for different ones.
      const isSame = item instanceof Date || isDeepStrictEqual(back, item);
      return isSame && !isDrawn(item);
    } catch {
      return false;
    }
  };
  const items = steps.flatMap((step) => [...keysIn(step), ...entriesIn(step).map(([, v]) => v)]);
  const lost = items.find((item) => !isKept(item));
  return lost === undefined ? undefined : `a file cannot hold ${literal(lost)} exactly`;
}

/** The step, or `undefined` where it is no call that can be made with keys of this kind. */
export function restoreStep(stored: StoredStep, kind: KeyKind): Step | undefined {
  if (!Object.hasOwn(methods, stored.method)) return undefined;
  const step = { ...stored, method: stored.method as StepMethod, map: stored.map ?? 0 };
  try {
    step.args = stored.args.map(fromJson);
    if ('visiting' in stored) step.visiting = fromJson(stored.visiting);
  } catch {
    return undefined;
  }
  const fits = step.throws || hasArguments(methods[step.method], step.args, kind);
  return fits && isComplete(step, kind) ? step : undefined;
}

function isComplete({ method, into, iterator, visiting }: Step, kind: KeyKind): boolean {
  const { gives, onIterator, visits, writes, family } = methods[method];
  if ((method === 'clone') !== (into !== undefined)) return false;
  if (visiting !== undefined && !(writes && family !== 'build' && kind.holds(visiting)))
    return false;
  if (onIterator) return iterator !== undefined;
  return iterator === undefined || (isListed(gives) && !visits);
}

function hasArguments(spec: MethodSpec, args: readonly unknown[], { holds }: KeyKind): boolean {
  const [first, second] = args;
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && entry.length === 2 && holds(entry[0]);
  const areOptions = (options: unknown): boolean =>
    typeof options === 'object' &&
    options !== null &&
    Object.entries(options).every(([name, value]) => {
      if (name === 'reverse') return typeof value === 'boolean';
      if (name === 'limit') return Number.isInteger(value) && value >= 0;
      return boundNames.some((bound) => bound === name) && holds(value);
    });
  switch (spec.takes) {
    case 'nothing':
      return args.length === 0;
    case 'index':
      return typeof first === 'number';
    case 'entry':
      return isEntry(args);
    case 'entries':
    case 'keys':
      return Array.isArray(first) && first.every(spec.takes === 'keys' ? holds : isEntry);
    case 'bounds':
      return areOptions(first);
    case 'key':
      if (!holds(first)) return false;
      // A list of what lies within a tolerance needs the tolerance.
      if (second === undefined) return spec.options !== 'tolerance' || !isListed(spec.gives);
      return spec.options === 'scan' ? areOptions(second) : (second as number) >= 0;
  }
}
