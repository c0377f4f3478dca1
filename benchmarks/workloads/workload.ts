import { CannotRun } from '../../support/errors.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { type OperationName, operationNames, operations } from './operations.ts';

export interface Workload {
  name: string;
  description: string;
  /** The shortest list of operations that has the workload's proportions. */
  period: OperationName[];
}

export const mixes: Readonly<Record<string, string>> = {
  'read-heavy': 'get=85,get-miss=5,insert=5,delete=5',
  'write-heavy': 'get=20,insert=40,delete=40',
  autocomplete: 'prefix=85,get=10,insert=5',
  routing: 'longest-prefix=96,insert=2,delete=2',
  'range-scan': 'range=70,floor=20,insert=5,delete=5',
};

/** What `mapcheck compare` measures unless it is given workloads. */
export const standardWorkloads: readonly OperationName[] = [
  ...(['bulk-load', 'get', 'get-miss', 'floor', 'range', 'rank'] as const),
  ...(['prefix', 'count-prefix', 'longest-prefix', 'nearest', 'insert', 'delete'] as const),
];

const longestPeriod = 1000;

/** The type of key that a workload needs, if it matters. */
export function keyTypeOf({ period }: Workload): Dataset['keyType'] | undefined {
  return period.map((name) => operations[name].keyType).find(Boolean);
}

/** An operation, a named mix, or shares such as `get=70,prefix=25,set=5`. */
export function parseWorkload(text: string): Workload {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/\s*([=,])\s*/g, '$1')
    .replace(/[\s_]+/g, '-');
  if (name.includes('=')) return mixOf(name, name);
  if (Object.hasOwn(mixes, name)) return mixOf(name, mixes[name]);
  if (name.includes(',')) {
    throw new CannotRun(
      `the workload "${text}" has no shares; write a mix as get=70,prefix=30, or repeat --workload`,
    );
  }
  const operation = operationNamed(name, [...Object.keys(mixes), ...operationNames]);
  return { name: operation, description: operations[operation].description, period: [operation] };
}

/** The interface's own names for the operations, in lower case. */
const methodNames = new Map<string, OperationName>([
  ['set', 'insert'],
  ['withprefix', 'prefix'],
  ['countprefix', 'count-prefix'],
  ['longestprefixof', 'longest-prefix'],
]);

function operationNamed(name: string, choices: readonly string[]): OperationName {
  const operation = methodNames.get(name) ?? operationNames.find((known) => known === name);
  if (operation !== undefined) return operation;
  throw new CannotRun(`there is no workload named "${name}"; choose from ${choices.join(', ')}`);
}

function mixOf(name: string, text: string): Workload {
  const shares = sharesOf(text);
  const divisor = [...shares.values()].reduce(greatestCommonDivisor);
  const total = [...shares.values()].reduce((sum, share) => sum + share);
  if (total / divisor > longestPeriod) {
    throw new CannotRun(
      `the shares in "${text}" are finer than 1 in ${longestPeriod}; round them to percentages`,
    );
  }
  const needs = new Set([...shares.keys()].map((operation) => operations[operation].keyType));
  if (needs.has('string') && needs.has('number')) {
    throw new CannotRun(
      `"${text}" needs both string and number keys; drop nearest or the prefixes`,
    );
  }
  const parts = [...shares].map(
    ([operation, share]) => `${Number(((share * 100) / total).toFixed(1))}% ${operation}`,
  );
  return {
    name,
    description: `${parts.join(', ')}, interleaved`,
    period: [...shares].flatMap(([operation, share]) => Array(share / divisor).fill(operation)),
  };
}

/** Each operation's share, in thousandths of what was written so that it is whole. */
function sharesOf(text: string): Map<OperationName, number> {
  const mixable = operationNames.filter((name) => !operations[name].wholeMap);
  const shares = new Map<OperationName, number>();
  for (const part of text.split(',').filter(Boolean)) {
    const [, name, share] = /^(.+)=(\d{1,9}(?:\.\d{1,3})?|\.\d{1,3})%?$/.exec(part) ?? [];
    if (name === undefined) {
      throw new CannotRun(`"${part}" in the workload is no share; write it as in get=70,set=30`);
    }
    const operation = operationNamed(name, mixable);
    if (operations[operation].wholeMap) {
      throw new CannotRun(`${name} cannot be part of a mix; give it a --workload of its own`);
    }
    if (shares.has(operation)) {
      throw new CannotRun(`${operation} is in the workload twice; give it one share`);
    }
    shares.set(operation, Math.round(Number(share) * 1000));
  }
  const used = new Map([...shares].filter(([, share]) => share > 0));
  if (used.size > 0) return used;
  throw new CannotRun(`every share in "${text}" is 0; give at least one operation a share`);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
