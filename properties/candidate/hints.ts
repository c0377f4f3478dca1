import { type MethodName, methods } from '../methods.ts';
import type { Failure } from '../result.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, keysIn, type Step } from '../steps/step.ts';

/**
 * The field to declare if a failure is a limit by design. Shrinking has made every key and value
 * as plain as it can, so an odd one that is left is needed.
 */
export function hintFor(
  steps: readonly Step[],
  failure: Pick<Failure, 'expected' | 'actual'>,
): string | undefined {
  const method = steps.at(-1)?.method;
  if (method === undefined) return undefined;
  const { gives, family } = methods[method];
  const [expected, actual] = [failure.expected, failure.actual].map((text) =>
    [...text].sort().join(''),
  );
  const oddKey = steps.flatMap(keysIn).find(isOddKey);
  const oddEntry = steps.flatMap(entriesIn).find(([, value]) => !isPlainValue(value));
  if (['entries', 'keys', 'values'].includes(gives) && expected === actual) {
    return 'If the map keeps no key order by design, declare ordered: false.';
  }
  if (oddEntry !== undefined) {
    return `If the map is not meant to hold ${brief(oddEntry[1])}, leave such values out with acceptsValue.`;
  }
  if (oddKey !== undefined) {
    return `If the map is not meant for the key ${brief(oddKey)}, leave such keys out with acceptsKey.`;
  }
  const isCore = ['write', 'point', 'size', 'invariants'].includes(family) || method === 'next';
  if (isCore) return undefined;
  return `If its ${method} means something else by design, declare skip: ['${method as MethodName}'].`;
}

function isOddKey(key: unknown): boolean {
  if (typeof key === 'number') return !Number.isSafeInteger(key) || Object.is(key, -0);
  return typeof key === 'string' && (!/^[a-z0-9]{1,100}$/.test(key) || key in Object.prototype);
}

function isPlainValue(value: unknown): boolean {
  if (typeof value === 'string') return /^\w{1,10}$/.test(value);
  return Number.isInteger(value) && Number(value) > 0;
}

function brief(value: unknown): string {
  const text = literal(value);
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}
