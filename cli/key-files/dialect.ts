import {
  columnOf,
  filled,
  hasName,
  isRule,
  isUsualName,
  looksLikeData,
  rowCount,
  share,
} from './cells.ts';
import { type DrawnTable, findAligned, findDrawn } from './drawn.ts';
import { lineEnd } from './lines.ts';
import { Problem } from './messages.ts';
import type { KeyFileOptions } from './options.ts';
import { RowSplitter, type Syntax, type TableRow } from './rows.ts';

export interface Dialect extends Syntax {
  /** The first rows, without blank ones, rules and Excel's `sep=;` line. */
  rows: TableRow[];
  drawn?: DrawnTable;
}

// In order of preference: where two fit equally, a comma is the likelier to be part of a value.
const delimiters = ['\t', ';', ',', '|'];
const sampledRows = 200;

/**
 * Finds what separates the cells, by splitting the start of the file in each likely way.
 *
 * @param known the kind of table that the file's extension or `--format` says it is, if any
 */
export function detectDialect(head: string, options: KeyFileOptions, known?: string): Dialect {
  const lines = head.split(lineEnd, 5000);
  const declared = /^"?sep=(.)"?[ \t,;]*$/i.exec(lines[0])?.[1];
  if (declared !== undefined) lines[0] = '';
  const read = (delimiter?: string): Dialect => sample(lines, delimiter, options);
  const given = options.delimiter ?? declared;
  const { index, name } = columnOf(options.column);

  const drawn = /^[ |]?$/.test(given ?? '') ? findDrawn(lines.slice(0, sampledRows)) : undefined;
  const names = drawn?.header?.names ?? [];
  // One name above a rule may also be the underlined title of another table.
  if (drawn && (names.length !== 1 || hasName(name, names) || !(name || index || known || given))) {
    const syntax = { delimiter: ' ', quotes: false, cut: drawn.cut };
    return { ...syntax, drawn, rows: firstRows(lines, syntax, options) };
  }
  if (given !== undefined) return read(given);

  const likely = (known === 'tsv' && name === undefined ? ['\t'] : delimiters).map(read);
  const isHeader = ({ cells }: TableRow): boolean => cells.length > 1 && hasName(name, cells);
  const named = likely.filter(({ rows }) => rows.some(isHeader));
  const byEvenness = (a: Dialect, b: Dialect): number => evenness(b.rows) - evenness(a.rows);
  if (named.length > 0) return named.sort(byEvenness)[0];
  const [best] = likely.sort(byEvenness);
  const single = read();
  if (single.rows.some(({ cells }) => hasName(name, cells))) return single;
  const isOneColumn = !isTable(best.rows) || (!index && underOneName(best.rows, options));
  const dialect = isOneColumn ? single : best;
  const spaces = read(' ');
  if (isOneColumn && spaces.rows.slice(0, 1).some(isHeader)) return spaces;
  if (known === undefined && isMadeOfWords(dialect, spaces)) {
    throw new Problem(
      'has no clear separator between its cells; add --delimiter space or another, ' +
        'or read whole lines with --format text and no --column',
    );
  }
  return dialect;
}

function sample(lines: string[], delimiter: string | undefined, options: KeyFileOptions): Dialect {
  const plain: Syntax = { delimiter, quotes: !options.literalQuotes };
  const rows = firstRows(lines, plain, options);
  const uneven = delimiter === ' ' && rows.some((it) => it.cells.length !== rows[0].cells.length);
  const cut = uneven ? findAligned(rows.map(({ text }) => text)) : undefined;
  if (cut === undefined && !hasSpaceAfterDelimiters(rows)) return { ...plain, rows };
  const syntax = { ...plain, cut, spaced: true };
  return { ...syntax, rows: firstRows(lines, syntax, options) };
}

function firstRows(lines: string[], syntax: Syntax, options: KeyFileOptions): TableRow[] {
  const rows: TableRow[] = [];
  const splitter = new RowSplitter(syntax, (row) => {
    const isDrawing = isRule(row.text) || rowCount.test(row.text);
    if (filled(row.cells).length > 0 && !isDrawing) rows.push(row);
  });
  for (let i = 0; i < lines.length && rows.length < sampledRows; i++) {
    if (splitter.held < 0 && options.exclude?.test(lines[i])) continue;
    splitter.write(lines[i].replace(/^\ufeff/, ''), (options.skipLines ?? 0) + i + 1, '\n');
  }
  return rows;
}

/** As in `1, Ana, Rome`. Spaces around a few cells, or in the header alone, are no such habit. */
function hasSpaceAfterDelimiters(rows: TableRow[]): boolean {
  const isSpaced = (cell: string): boolean => cell.startsWith(' ');
  const cells = rows.slice(1).flatMap((row) => row.cells.slice(1).filter((cell) => cell !== ''));
  const header = rows.find((row) => row.cells.length > 1)?.cells ?? [];
  if (header.slice(1).some(isSpaced)) return share(cells, isSpaced) > 0.4;
  return share(cells, isSpaced) > 0.9 && cells.length > 2;
}

/** Highest where every row has the same number of cells, and no cut falls inside quotes. */
function evenness(rows: TableRow[]): number {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const width = usualWidth(split);
  const even = split.filter(({ cells }) => cells.length === width);
  const torn = split.filter(({ cells }) => cells.some((cell) => cell.split('"').length % 2 === 0));
  return (split.length + even.length - torn.length / 2) / (rows.length || 1);
}

/** The median number of cells in a row. */
export function usualWidth(rows: readonly TableRow[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[(rows.length - 1) >> 1] ?? 1;
}

/** Tells a table, perhaps under a title, from one column in which values hold the delimiter. */
function isTable(rows: TableRow[]): boolean {
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  if (first < 0) return false;
  const body = rows.slice(first);
  const split = share(body, ({ cells }) => cells.length > 1);
  if (first === 0) return split > 0.5;
  const commented = rows.slice(0, first).every(({ text }) => text.startsWith('#'));
  return body.length > 1 && split > 0.9 && (commented || !body[0].cells.some(looksLikeData));
}

/** One name above values such as `Lee, Cy`, as against a title above a header. */
function underOneName([first, second, ...rest]: TableRow[], { header }: KeyFileOptions): boolean {
  const headsData = (i: number): boolean =>
    share(rest, ({ cells }) => looksLikeData(cells[i] ?? '')) > 0.8;
  const isHeader = second?.cells.some((cell, i) => isUsualName(cell) || headsData(i));
  return first.cells.length === 1 && (header ?? isUsualName(first.cells[0])) && !isHeader;
}

/** As in a log or a list of counts, where a comma or a semicolon is only part of the text. */
function isMadeOfWords({ delimiter, rows }: Dialect, spaces: Dialect): boolean {
  if (delimiter === '\t' || share(rows, ({ cells }) => /\S\s+\S/.test(cells[0])) < 0.9)
    return false;
  const hasData = share(spaces.rows, ({ cells }) => cells.some(looksLikeData)) > 0.5;
  return hasData && usualWidth(spaces.rows) > (delimiter ? usualWidth(rows) + 2 : 1);
}
