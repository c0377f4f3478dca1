import { counted } from '../../support/numbers.ts';
import { isBlank } from './collector.ts';
import type { Row } from './dialect.ts';
import { indexOfNumbered, positionsOf } from './names.ts';
import type { KeyFileOptions } from './options.ts';
import { excerpt, nameList, Problem } from './problem.ts';

export interface Layout {
  header: Row | undefined;
  /** Rows of title above the table. */
  titles: Row[];
  /** The index of the cell that holds the key. */
  column: number;
}

const titleRows = 30;

/** Finds the header and the column of keys among the first rows, or says what is ambiguous. */
export function findLayout(rows: Row[], options: KeyFileOptions): Layout {
  const { column } = options;
  const numbered = indexOfNumbered(column);
  if (column !== undefined && numbered === undefined) {
    if (options.header !== false) return layoutByName(rows, column);
    throw new Problem('has no column names with --no-header; give a number, as in --column 1');
  }
  const top = options.header === false ? 0 : topOfTable(rows);
  const table = rows.slice(top);
  // A column may be named by a number, such as a year.
  const [named] = column === undefined ? [] : positionsOf(column, table[0].cells);
  const beyond = numbered !== undefined && table.every(({ cells }) => numbered >= cells.length);
  if (beyond && named === undefined) throw noSuchColumn(`${column}`, table[0]);
  const index = beyond ? named : (numbered ?? onlyColumn(table));
  if (beyond || (options.header ?? startsWithHeader(table, index))) {
    return { header: table[0], titles: rows.slice(0, top), column: index };
  }
  // With no header to end a title, a short row may just as well hold a key.
  const firstKey = rows.findIndex(({ cells }) => !cells[0].startsWith('#'));
  return { header: undefined, titles: rows.slice(0, Math.min(top, firstKey)), column: index };
}

function layoutByName(rows: Row[], name: string): Layout {
  const top = topOfTable(rows);
  const holding = rows
    .slice(0, titleRows)
    .flatMap(({ cells }, i) => (positionsOf(name, cells).length > 0 ? [i] : []));
  const at =
    holding.find((i) => i > top && isHeaderBelowTitle(rows, i, name)) ??
    holding.findLast((i) => i <= top);
  if (at === undefined) throw noSuchColumn(name, rows[top]);
  const positions = positionsOf(name, rows[at].cells);
  if (positions.length > 1) {
    const choices = positions.map((i) => `--column ${i + 1}`).join(' or ');
    throw new Problem(`has ${positions.length} columns named ${excerpt(name)}; choose ${choices}`);
  }
  return { header: rows[at], titles: rows.slice(0, at), column: positions[0] };
}

/** Below a row that could be the header, the name may also be a value in some other column. */
function isHeaderBelowTitle(rows: Row[], at: number, name: string): boolean {
  const [above, { cells }] = [rows.slice(0, at), rows[at]];
  if (cells.some(looksLikeData)) return false;
  const namedAbove = above.some((row) => positionsOf(name, row.cells).length > 0);
  if (above.every((row) => filled(row) < filled(rows[at]))) {
    // A header that leaves its first column unnamed is no row of group names.
    return !namedAbove || !isBlank(above[at - 1].cells[0]);
  }
  const [column] = positionsOf(name, cells);
  const recurs = rows.slice(at + 1).some((row) => row.cells[column] === cells[column]);
  const headerAbove = above.some(
    (row) => filled(row) > 1 && row.cells.some(isUsualName) && !row.cells.some(looksLikeData),
  );
  return !namedAbove && !recurs && !headerAbove;
}

/** The first row that is no title: no comment, and more than half as full as the rows below. */
function topOfTable(rows: Row[]): number {
  if (rows.every((row) => filled(row) === 1)) return topOfList(rows);
  const counts = rows.map(filled).sort((a, b) => a - b);
  const usual = counts[Math.floor(counts.length * 0.75)];
  const top = rows.slice(0, titleRows).findIndex((row) => {
    // A table with an index column leaves that one unnamed.
    const names = filled(row) + (isBlank(row.cells[0]) ? 1 : 0);
    return names > usual / 2 && !(usual > filled(row) && row.cells[0].startsWith('#'));
  });
  return Math.max(0, top);
}

/** In one column a title is as full as any row. It shows as a comment, or above a name and data. */
function topOfList(rows: Row[]): number {
  const isData = ({ cells }: Row): boolean => cells.some(looksLikeData);
  const lastText = rows.findLastIndex((row) => !isData(row));
  const headed = lastText < Math.min(6, rows.length - 1) && rows[lastText]?.cells.some(isUsualName);
  return headed
    ? lastText
    : Math.max(
        0,
        rows.findIndex(({ cells }) => !cells[0].startsWith('# ')),
      );
}

function filled(row: Row): number {
  return row.cells.filter((cell) => !isBlank(cell)).length;
}

function onlyColumn(table: Row[]): number {
  const used = new Set(
    table.flatMap(({ cells }) => cells.flatMap((c, i) => (isBlank(c) ? [] : [i]))),
  );
  if (used.size === 1) return [...used][0];
  const fix = table[0].cells.some(looksLikeData)
    ? 'choose one by number with --column, or read whole lines with --format text'
    : 'choose one with --column';
  throw new Problem(`has ${counted(used.size, 'column')} (${namesIn(table[0])}); ${fix}`);
}

function noSuchColumn(name: string, header: Row): Problem {
  return new Problem(
    `has no column ${excerpt(name)} among ${namesIn(header)}; ` +
      'choose one by name or number with --column, or pass over a title with --skip-lines',
  );
}

function namesIn({ cells }: Row): string {
  return nameList(cells.filter((cell) => !isBlank(cell)).map((cell) => cell.trim()));
}

/** A header is text above columns of numbers, addresses and the like, or is made of usual names. */
function startsWithHeader([first, ...body]: Row[], column: number): boolean {
  const dataBelow = (i: number): boolean => {
    const cells = body.map((row) => row.cells[i] ?? '').filter((cell) => !isBlank(cell));
    return cells.filter(looksLikeData).length > cells.length * 0.8;
  };
  const named = first.cells.some(
    (cell, i) => !isBlank(cell) && !looksLikeData(cell) && dataBelow(i),
  );
  const unnamed = first.cells.some(looksLikeData);
  if (named !== unnamed) return named;
  if (isUsualName(first.cells[column] ?? '')) return true;
  throw new Problem(
    `starts with ${excerpt(first.cells[column] ?? '')}, which may be a column's name or a key; ` +
      'add --header or --no-header',
  );
}

/** Numbers, dates, addresses, paths and identifiers, which are seldom the name of a column. */
export function looksLikeData(cell: string): boolean {
  return /^[-+−$€£(]?[.,]?\d[\d.,:/ eETZ+)-]*$|\S@\S|:\/\/|^\.{0,2}\/|\d{3}|^[\da-f]{8}-/.test(
    cell.trim(),
  );
}

function isUsualName(cell: string): boolean {
  const lastWord =
    cell
      .trim()
      .split(/[\s_-]|(?<=[a-z])(?=[A-Z])/)
      .at(-1) ?? '';
  return /^(key|id|uuid|name|username|word|term|e?mail|url|path|ip|sku|code|value|city|country)s?$/i.test(
    lastWord,
  );
}
