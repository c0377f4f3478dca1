import { literal } from './literal.ts';
import type { Step } from './step.ts';

const shortestCounted = 5;
const shortestListed = 10;

/** An array of the items, on as many lines as it needs. */
export function wrapped(items: readonly string[]): string {
  const lines = [''];
  for (const item of items) {
    const line = lines[lines.length - 1];
    if (line !== '' && line.length + item.length > 72) lines.push('');
    lines[lines.length - 1] += ` ${item},`;
  }
  return lines.length === 1 ? `[${items.join(', ')}]` : `[\n ${lines.join('\n ')}\n]`;
}

/** Writes the sets or deletes that begin at `start` as one loop, where there are enough. */
export function foldLoop(
  steps: readonly Step[],
  start: number,
  map: string,
): { code: string; length: number } | undefined {
  const { method } = steps[start];
  if (method !== 'set' && method !== 'delete') return undefined;
  let end = start;
  // The last step always has a line of its own.
  while (end < steps.length - 1 && isLike(steps[end], steps[start])) end++;
  const rows = steps.slice(start, end).map(({ args }) => args);
  const counted = countedLoop(rows, 0);
  if (counted !== undefined) {
    return { code: `${counted.head} ${map}.${method}(${counted.args});`, length: counted.length };
  }
  const next = rows.findIndex((_, i) => countedLoop(rows, i) !== undefined);
  const length = next < 0 ? rows.length : next;
  if (length < shortestListed) return undefined;
  const items = rows.slice(0, length).map((args) => literal(method === 'set' ? args : args[0]));
  const [item, args] = method === 'set' ? ['[key, value]', 'key, value'] : ['key', 'key'];
  return { code: `for (const ${item} of ${wrapped(items)}) ${map}.${method}(${args});`, length };
}

function isLike(step: Step, first: Step): boolean {
  return step.method === first.method && step.map === first.map && step.throws === undefined;
}

/** An argument as a function of the loop's counter, and as code. */
interface Formula {
  at(i: number): unknown;
  code: string;
}

/** The whole number in a key, and how to make the key from it. */
function counterIn(key: unknown): (Formula & { start: number }) | undefined {
  if (Number.isSafeInteger(key)) return { start: key as number, at: (i) => i, code: 'i' };
  if (typeof key === 'bigint' && Number.isSafeInteger(Number(key))) {
    return { start: Number(key), at: BigInt, code: 'BigInt(i)' };
  }
  const [, stem, digits] = (typeof key === 'string' && /^([a-z]+)(\d{1,9})$/.exec(key)) || [];
  if (digits === undefined) return undefined;
  return { start: Number(digits), at: (i) => stem + i, code: `'${stem}' + i` };
}

function countedLoop(
  rows: readonly (readonly unknown[])[],
  from: number,
): { head: string; args: string; length: number } | undefined {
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
  if (length < shortestCounted) return undefined;
  const last = key.start + (length - 1) * stride;
  const [test, sign] = stride > 0 ? ['<=', '+'] : ['>=', '-'];
  const advance = Math.abs(stride) === 1 ? `i${sign}${sign}` : `i ${sign}= ${Math.abs(stride)}`;
  const head = `for (let i = ${key.start}; i ${test} ${last}; ${advance})`;
  return { head, args: formulas.map(({ code }) => code).join(', '), length };
}

function valueFormula(first: unknown, second: unknown, start: number): Formula {
  if (typeof first !== 'number' || Object.is(first, second)) {
    return { at: () => first, code: literal(first) };
  }
  const offset = first - start;
  const code = offset === 0 ? 'i' : `i ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`;
  return { at: (i) => i + offset, code };
}
