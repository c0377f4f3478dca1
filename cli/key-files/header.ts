import { counted } from '../../support/numbers.ts';
import {
  columnOf,
  filled,
  hasName,
  isBlank,
  isUsualName,
  looksLikeData,
  positionsOf,
  share,
} from './cells.ts';
import type { Dialect } from './dialect.ts';
import { excerpt, nameList, Problem } from './messages.ts';
import type { KeyFileOptions } from './options.ts';
import type { TableRow } from './rows.ts';

export interface TableLayout {
  titles: TableRow[];
  header?: TableRow;
  /** The line on which the data starts, and its first rows. */
  start: number;
  body: TableRow[];
  /** The index of the cell that holds the key. */
  column: number;
  /** Whether nothing but the look of the first row says if it is a header. */
  guessed?: boolean;
}

const titleRows = 30;

const fullness = (row: TableRow): number => filled(row.cells).length;
const hasData = (row: TableRow): boolean => row.cells.some(looksLikeData);
const looksLikeHeader = (row: TableRow): boolean => row.cells.some(isUsualName) && !hasData(row);

/** Finds the header and the column of keys among the first rows, or says what is ambiguous. */
export function findLayout({ rows, drawn }: Dialect, options: KeyFileOptions): TableLayout {
  if (rows.length === 0) return { titles: [], start: 0, body: [], column: 0 };
  const { column, skipLines = 0 } = options;
  const { index: numbered, name } = columnOf(column);
  if (name !== undefined && options.header === false)
    throw new Problem('has no column names with --no-header; give a number, as in --column 1');
  const ruled = options.header === false ? undefined : drawn?.header;
  const first = firstSection(rows);
  let top = rows.findIndex(({ line }) => ruled && line === skipLines + ruled.at + 1);
  if (top < 0 && name !== undefined) top = headerByName(first, name);
  if (top < 0) top = options.header === false ? 0 : topOfTable(first);
  const table = rows.slice(top);
  // A column may be named by a number, such as a year.
  const byName =
    column !== undefined && !table.some(({ cells }) => (numbered ?? Infinity) < cells.length);
  const index = byName ? columnNamed(column, table[0]) : (numbered ?? onlyColumn(table));
  const guessed = !byName && !ruled && options.header === undefined;
  const layout = { column: index, guessed };
  if (guessed ? startsWithHeader(first.slice(top), index) : byName || ruled || options.header) {
    const [header, ...body] = table;
    const start = (ruled ? skipLines + ruled.rule + 1 : header.line) + 1;
    return { ...layout, titles: rows.slice(0, top), header, start, body };
  }
  // With no header to end a title, a short row may just as well hold a key.
  const body = rows.slice(Math.min(top, belowComments(rows, '#')));
  return { ...layout, titles: [], start: body[0].line, body };
}

/** The first row that does not start with the mark, or the top where all do. */
function belowComments(rows: TableRow[], mark: string): number {
  const first = rows.findIndex(({ cells }) => !cells[0].startsWith(mark));
  return Math.max(0, first);
}

/** The rows before a header comes again below data, as it does where files were joined. */
function firstSection(rows: TableRow[]): TableRow[] {
  const again = rows.findIndex((row, i) => {
    const earlier = rows.findIndex(({ text }) => text === row.text);
    return earlier < i && looksLikeHeader(row) && hasData(rows[earlier + 1]);
  });
  return again < 0 ? rows : rows.slice(0, rows.slice(0, again).findLastIndex(hasData) + 1);
}

function headerByName(rows: TableRow[], name: string): number {
  const top = topOfTable(rows);
  const holding = rows.slice(0, titleRows).flatMap((row, i) => (hasName(name, row.cells) ? i : []));
  const at =
    holding.find((i) => i > top && isHeaderBelowTitle(rows, i, name)) ??
    holding.findLast((i) => i <= top);
  if (at === undefined) throw noSuchColumn(name, rows[top]);
  return at;
}

function columnNamed(name: string, header: TableRow): number {
  const positions = positionsOf(name, header.cells);
  if (positions.length === 1) return positions[0];
  if (positions.length === 0) throw noSuchColumn(name, header);
  const choices = positions.map((i) => `--column ${i + 1}`).join(' or ');
  throw new Problem(`has ${positions.length} columns named ${excerpt(name)}; choose ${choices}`);
}

/** Below a row that could be the header, the name may also be a value in some other column. */
function isHeaderBelowTitle(rows: TableRow[], at: number, name: string): boolean {
  const [above, { cells }] = [rows.slice(0, at), rows[at]];
  if (hasData(rows[at])) return false;
  const namedAbove = above.some((row) => hasName(name, row.cells));
  if (above.every((row) => fullness(row) < fullness(rows[at]))) {
    // A header that leaves its first column unnamed is no row of group names.
    return !namedAbove || !isBlank(above[at - 1].cells[0]);
  }
  const [column] = positionsOf(name, cells);
  const recurs = rows.slice(at + 1).some((row) => row.cells[column] === cells[column]);
  const headerAbove = above.some((row) => fullness(row) > 1 && looksLikeHeader(row));
  return !namedAbove && !recurs && !headerAbove;
}

/** The first row that is no title: no comment, and more than half as full as the rows below. */
function topOfTable(rows: TableRow[]): number {
  if (rows.every((row) => fullness(row) === 1)) return topOfList(rows);
  const counts = rows.map(fullness).sort((a, b) => a - b);
  const usual = counts[Math.floor(counts.length * 0.75)];
  const top = rows.slice(0, titleRows).findIndex((row) => {
    // A table with an index column leaves that one unnamed.
    const names = fullness(row) + (isBlank(row.cells[0]) ? 1 : 0);
    const isComment =
      row.text.startsWith('#') &&
      (usual > fullness(row) || (/^# ./.test(row.text) && row.cells[0] === '#'));
    return names > usual / 2 && !isComment;
  });
  return Math.max(0, top);
}

/** In one column a title is as full as any row. It shows as a comment, or above a name and data. */
function topOfList(rows: TableRow[]): number {
  const lastText = rows.findLastIndex((row) => !hasData(row));
  const headed = lastText < Math.min(6, rows.length - 1) && rows[lastText]?.cells.some(isUsualName);
  return headed ? lastText : belowComments(rows, '# ');
}

function onlyColumn(table: TableRow[]): number {
  const used = new Set(
    table.flatMap(({ cells }) => cells.flatMap((c, i) => (isBlank(c) ? [] : [i]))),
  );
  if (used.size === 1) return [...used][0];
  let fix = 'choose one with --column';
  if (table.length === 1) fix += ', or read a list on one line with --split';
  else if (hasData(table[0])) fix += ' N, or read whole lines with --format text';
  throw new Problem(`has ${counted(used.size, 'column')} (${namesIn(table[0])}); ${fix}`);
}

function noSuchColumn(name: string, header: TableRow): Problem {
  return new Problem(
    `has no column ${excerpt(name)} among ${namesIn(header)}; ` +
      'choose one by name or number with --column, or add --delimiter or --skip-lines',
  );
}

function namesIn({ cells }: TableRow): string {
  return nameList(filled(cells).map((cell) => cell.trim()));
}

/** A header is text above columns of numbers, addresses and the like, or is made of usual names. */
function startsWithHeader([first, ...body]: TableRow[], column: number): boolean {
  const dataBelow = (i: number): boolean =>
    share(filled(body.map(({ cells }) => cells[i] ?? '')), looksLikeData) > 0.8;
  const named = first.cells.some(
    (cell, i) => !isBlank(cell) && !looksLikeData(cell) && dataBelow(i),
  );
  if (named !== hasData(first)) return named;
  if (isUsualName(first.cells[column] ?? '')) return true;
  throw new Problem(
    `starts with ${excerpt(first.cells[column] ?? '')}, which may be a column's name or a key; ` +
      'add --header or --no-header',
  );
}
