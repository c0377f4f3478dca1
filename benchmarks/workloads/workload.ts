import { methods } from '../../properties/methods.ts';
import { CannotRun } from '../../support/errors.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { isMemory } from './memory-names.ts';
import { type Operation, operationNamed, operations } from './operations.ts';

export interface Workload {
  name: string;
  description: string;
  /** The shortest list of operations that has the workload's proportions. */
  period: Operation[];
  /** The type of key that it needs, if that matters. */
  keyType: Dataset['keyType'] | undefined;
  writes: boolean;
}

export const mixes: Readonly<Record<string, string>> = {
  'read-heavy': 'get=85,get-miss=5,insert=5,delete=5',
  'write-heavy': 'get=20,insert=40,delete=40',
  autocomplete: 'prefix=85,get=10,insert=5',
  routing: 'longest-prefix=96,insert=2,delete=2',
  'range-scan': 'range=70,floor=20,insert=5,delete=5',
};

/** What `mapcheck compare` measures unless it is given workloads. */
export const standardWorkloads: readonly string[] = [
  ...['bulk-load', 'get', 'get-miss', 'floor', 'range', 'rank'],
  ...['prefix', 'count-prefix', 'longest-prefix', 'nearest', 'insert', 'delete'],
];

const longestPeriod = 1000;

/** An operation, a measure of memory, a named mix, or shares such as `get=70,prefix=25,set=5`. */
export function parseWorkload(text: string): Workload {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/\s*([=,])\s*/g, '$1')
    .replace(/[\s_]+/g, '-');
  if (isMemory(name)) return workloadOf(name, 'bytes per key', []);
  if (name.includes('=')) return mixOf(name, name);
  if (Object.hasOwn(mixes, name)) return mixOf(name, mixes[name]);
  if (name.includes(',')) {
    throw new CannotRun(
      `the workload "${text}" has no shares; write a mix as get=70,prefix=30, or repeat --workload`,
    );
  }
  const operation = knownOperation(name, [
    ...Object.keys(mixes),
    ...operations.map((it) => it.name),
  ]);
  return workloadOf(operation.name, operation.description, [operation]);
}

function knownOperation(name: string, choices: readonly string[]): Operation {
  const operation = operationNamed(name);
  if (operation !== undefined) return operation;
  throw new CannotRun(`there is no workload named "${name}"; choose from ${choices.join(', ')}`);
}

function workloadOf(name: string, description: string, period: Operation[]): Workload {
  const keyType = period.find((it) => it.keyType)?.keyType;
  return {
    name,
    description,
    period,
    keyType,
    writes: period.some((it) => methods[it.method].writes),
  };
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
  const needs = new Set([...shares.keys()].map((operation) => operation.keyType));
  if (needs.has('string') && needs.has('number')) {
    throw new CannotRun(
      `"${text}" needs both string and number keys; drop nearest or the prefixes`,
    );
  }
  const parts = [...shares].map(
    ([operation, share]) => `${Number(((share * 100) / total).toFixed(1))}% ${operation.name}`,
  );
  const period = [...shares].flatMap(([operation, share]) =>
    Array(share / divisor).fill(operation),
  );
  return workloadOf(name, `${parts.join(', ')}, interleaved`, period);
}

/** Each operation's share, in thousandths of what was written so that it is whole. */
function sharesOf(text: string): Map<Operation, number> {
  const mixable = operations.filter((it) => !it.wholeMap).map((it) => it.name);
  const shares = new Map<Operation, number>();
  for (const part of text.split(',').filter(Boolean)) {
    const [, name, share] = /^(.+)=(\d{1,9}(?:\.\d{1,3})?|\.\d{1,3})%?$/.exec(part) ?? [];
    if (name === undefined) {
      throw new CannotRun(`"${part}" in the workload is no share; write it as in get=70,set=30`);
    }
    const operation = knownOperation(name, mixable);
    if (operation.wholeMap) {
      throw new CannotRun(`${name} cannot be part of a mix; give it a --workload of its own`);
    }
    if (shares.has(operation)) {
      throw new CannotRun(`${operation.name} is in the workload twice; give it one share`);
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
