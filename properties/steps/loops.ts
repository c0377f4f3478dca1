import { methods } from '../methods.ts';
import { exactLiteral } from './literal.ts';
import type { Step } from './step.ts';

const shortestCounted = 5;
const shortestListed = 10;

/** An array of the items, on as many lines as it needs. */
function wrapped(items: readonly string[]): string {
  const lines = [''];
  for (const item of items) {
    const line = lines[lines.length - 1];
    if (line !== '' && line.length + item.length > 72) lines.push('');
    lines[lines.length - 1] += ` ${item},`;
  }
  return lines.length === 1 ? `[${items.join(', ')}]` : `[\n ${lines.join('\n ')}\n]`;
}

/**
 * Writes the sets or deletes that begin at `start` as one loop, where there are enough.
 *
 * @param statement the call, with the given code for its arguments
 */
export function foldLoop(
  steps: readonly Step[],
  start: number,
  statement: (args: string) => string,
): { code: string; length: number } | undefined {
  const { family, takes } = methods[steps[start].method];
  if (family !== 'write' || (takes !== 'entry' && takes !== 'key')) return undefined;
  let end = start;
  // The last step always has a line of its own.
  while (end < steps.length - 1 && isLike(steps[end], steps[start])) end++;
  const rows = steps.slice(start, end).map(({ args }) => args);
  const counted = countedLoop(rows, 0);
  if (counted !== undefined) {
    const { start: first, stride, length, args } = counted;
    return { code: `${loopHead(first, stride, length)} ${statement(args)}`, length };
  }
  const next = rows.findIndex((_, i) => countedLoop(rows, i) !== undefined);
  const length = next < 0 ? rows.length : next;
  if (length < shortestListed) return undefined;
  const items = rows
    .slice(0, length)
    .map((args) => exactLiteral(takes === 'entry' ? args : args[0]));
  const [item, args] = takes === 'entry' ? ['[key, value]', 'key, value'] : ['key', 'key'];
  return { code: `for (const ${item} of ${wrapped(items)}) ${statement(args)}`, length };
}

/** Rows of a key, or of a key and a value, as an array, in which each long counted stretch takes one line. */
export function listCode(entries: readonly (readonly unknown[])[]): string {
  const areKeys = entries[0]?.length === 1;
  const items: string[] = [];
  for (let i = 0; i < entries.length; ) {
    const counted = countedLoop(entries, i);
    if (counted === undefined || counted.length < shortestListed) {
      items.push(exactLiteral(areKeys ? entries[i++][0] : entries[i++]));
      continue;
    }
    const { start, stride, length, args } = counted;
    const counters = `Array.from({ length: ${length} }, (_, n) => ${start} + ${stride === 1 ? 'n' : `n * ${stride}`})`;
    items.push(`...${counters}.map((i) => ${areKeys ? args : `[${args}]`})`);
    i += length;
  }
  return wrapped(items);
}

function isLike(step: Step, first: Step): boolean {
  const isPlain = step.throws === undefined && step.visiting === undefined;
  return isPlain && step.method === first.method && step.map === first.map;
}

/** An argument as a function of the loop's counter, and as code. */
interface Formula {
  at(i: number): unknown;
  code: string;
  /** The fewest rows that read better as a loop, where that is more than usual. */
  shortest?: number;
}

/** The whole number in a key, and how to make the key from it. */
function counterIn(key: unknown): (Formula & { start: number }) | undefined {
  if (Number.isSafeInteger(key)) return { start: key as number, at: (i) => i, code: 'i' };
  if (typeof key === 'bigint' && Number.isSafeInteger(Number(key))) {
    return { start: Number(key), at: BigInt, code: 'BigInt(i)' };
  }
  const [, stem, digits] = (typeof key === 'string' && /^([a-z]+)(\d{1,9})$/.exec(key)) || [];
  if (digits === undefined) return typeof key === 'string' ? lastUnitIn(key) : undefined;
  return { start: Number(digits), at: (i) => stem + i, code: `'${stem}' + i` };
}

/** Counts by the last code unit, as the children of one node of a trie do. */
function lastUnitIn(key: string): (Formula & { start: number }) | undefined {
  if (key === '' || key.length > 8) return undefined;
  const stem = key.slice(0, -1);
  return {
    start: key.charCodeAt(stem.length),
    at: (i) => stem + String.fromCharCode(i),
    code: `${stem === '' ? '' : `${exactLiteral(stem)} + `}String.fromCharCode(i)`,
    shortest: 27,
  };
}

function countedLoop(
  rows: readonly (readonly unknown[])[],
  from: number,
): { start: number; stride: number; args: string; length: number } | undefined {
  if (rows.length - from < shortestCounted) return undefined;
  const [key, second] = [counterIn(rows[from][0]), counterIn(rows[from + 1][0])];
  if (key === undefined || second === undefined || key.start === second.start) return undefined;
  const stride = second.start - key.start;
  const formulas: Formula[] = [key];
  if (rows[from].length > 1)
    formulas.push(valueFormula(rows[from][1], rows[from + 1][1], key.start));
  const fits = (n: number): boolean =>
    formulas.every(({ at }, arg) => Object.is(rows[from + n][arg], at(key.start + n * stride)));
  let length = 0;
  while (from + length < rows.length && fits(length)) length++;
  if (length < (key.shortest ?? shortestCounted)) return undefined;
  return { start: key.start, stride, args: formulas.map(({ code }) => code).join(', '), length };
}

function loopHead(start: number, stride: number, length: number): string {
  const last = start + (length - 1) * stride;
  const [test, sign] = stride > 0 ? ['<=', '+'] : ['>=', '-'];
  const advance = Math.abs(stride) === 1 ? `i${sign}${sign}` : `i ${sign}= ${Math.abs(stride)}`;
  return `for (let i = ${start}; i ${test} ${last}; ${advance})`;
}

function valueFormula(first: unknown, second: unknown, start: number): Formula {
  if (typeof first !== 'number' || Object.is(first, second)) {
    return { at: () => first, code: exactLiteral(first) };
  }
  const offset = first - start;
  const code = offset === 0 ? 'i' : `i ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`;
  return { at: (i) => i + offset, code };
}
