import { isBlank, isRule, rowCount } from './cells.ts';
import type { Syntax } from './rows.ts';

/** A table that is laid out for the eye, as database clients and Markdown do it. */
export interface DrawnTable {
  cut: NonNullable<Syntax['cut']>;
  /** The names above the rule, and the indexes of their line and of the rule. */
  header?: { names: string[]; at: number; rule: number };
}

const bar = /(?<!\\)[|│┃║┆]/;

/**
 * Finds a table by the rule below its header. The rule also shows where the columns are:
 *
 *    id | city      +----+------+     | id | city |     id  city
 *   ----+------     | id | city |     |----|------|     --  ----
 *     1 | Rome      +----+------+     | 1  | Rome |     1   Rome
 */
export function findDrawn(lines: string[]): DrawnTable | undefined {
  const isText = (line = ''): boolean => !isBlank(line) && !isRule(line);
  const rule = lines.findIndex((line, i) => isRule(line) && isText(lines[i - 1]));
  const top = lines.findLastIndex((line, i) => i < rule && !isText(line));
  const boxed = isRule(lines[top] ?? '') && bar.test(lines[top + 1]);
  if (rule < 0 || (rule > 30 && !boxed) || /[,;\t]/.test(lines[rule])) return undefined;
  // Some clients put a line of types between the names and the rule.
  const at = boxed ? top + 1 : rule - 1;
  const runs = [...lines[rule].matchAll(/\S+/g)].map(({ index }) => index);
  const cut = bar.test(lines[at]) ? atBars(lines[at]) : atPositions(runs);
  const names = cut(lines[at]);
  const columns = lines[rule].match(/[-=─━═]+/g)?.length;
  if (names === undefined || names.length !== columns) return undefined;
  const hasRows = lines.slice(rule).some((line) => isText(line) && !rowCount.test(line));
  if (hasRows && rule - at <= 2) return { cut, header: { names, at, rule } };
  return boxed || names.length > 1 ? { cut } : undefined;
}

function atBars(header: string): DrawnTable['cut'] {
  const bordered = header.trim().search(bar) === 0;
  return (text) => {
    const cells = text.split(bar).map((cell) => cell.trim().replaceAll('\\|', '|'));
    if (!bordered || cells.length === 1) return cells;
    return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined);
  };
}

/** Cuts a line where the columns start, unless that would cut a word. */
function atPositions([, ...starts]: number[]): DrawnTable['cut'] {
  return (text) =>
    starts.some((at) => /\S\S/.test(text.slice(at - 1, at + 1)))
      ? undefined
      : [0, ...starts].map((at, i) => text.slice(at, starts[i]).trim());
}

/** Columns that start below their names, two spaces or more apart, so that a cell may hold one. */
export function findAligned(lines: string[]): DrawnTable['cut'] | undefined {
  const [header = '', ...body] = lines.filter((line) => !isBlank(line));
  const starts = [...header.matchAll(/(?<=^| {2})\S/g)].map(({ index }) => index);
  const fits = (line: string): boolean =>
    starts.slice(1).every((at) => isBlank(line.slice(at - 2, at)));
  const gaps = starts.length > header.trim().split(/\s+/).length / 2;
  return starts.length > 1 && gaps && body.every(fits) ? atPositions(starts) : undefined;
}
