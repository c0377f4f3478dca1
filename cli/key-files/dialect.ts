import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { isBlank } from './collector.ts';
import { looksLikeData } from './header.ts';
import { indexOfNumbered, positionsOf } from './names.ts';
import type { KeyFileOptions } from './options.ts';

export interface Row {
  cells: string[];
  /** The line on which the row ends, and the byte after it. */
  line: number;
  end: number;
}

export interface Dialect {
  /** Undefined for a single column, in which a comma is part of the key. */
  delimiter: string | undefined;
  parserOptions: Options;
  /** The first rows that are not blank. */
  rows: Row[];
  /** Excel's `sep=;` line, which is not among the rows. */
  declaration?: Row;
}

// In order of preference: where two fit equally, a comma is the likelier to be part of a value.
const delimiters = ['\t', ';', ',', '|'];
const sampledRows = 200;

/** Finds what separates the cells, by parsing the start of the file in each likely way. */
export function detectDialect(head: Buffer, options: KeyFileOptions): Dialect {
  const declared = /^"?sep=(.)"?[ \t,;]*[\r\n]/i.exec(head.toString('utf8', 0, 200));
  const read = (delimiter: string | undefined): Dialect => {
    const dialect = sample(head, delimiter, options);
    return declared
      ? { ...dialect, declaration: dialect.rows[0], rows: dialect.rows.slice(1) }
      : dialect;
  };
  const given = options.delimiter ?? declared?.[1];
  if (given !== undefined) return read(given);
  const name = indexOfNumbered(options.column) === undefined ? options.column : undefined;
  const likely = (options.format === 'tsv' && name === undefined ? ['\t'] : delimiters).map(read);
  const holdsName = ({ cells }: Row): boolean =>
    name !== undefined && positionsOf(name, cells).length > 0;
  const named = likely.filter(({ rows }) =>
    rows.some((row) => row.cells.length > 1 && holdsName(row)),
  );
  const single = read(undefined);
  if (named.length === 0 && single.rows.some(holdsName)) return single;
  const [best] = (named.length > 0 ? named : likely).sort(
    (a, b) => evenness(b.rows) - evenness(a.rows),
  );
  return named.length > 0 || isTable(best.rows) ? best : single;
}

function sample(head: Buffer, delimiter: string | undefined, options: KeyFileOptions): Dialect {
  const parserOptions: Options = {
    // The parser must have a delimiter. No UTF-8 text holds this byte.
    delimiter: delimiter ?? Buffer.of(0xff),
    record_delimiter: ['\r\n', '\n', '\r'],
    quote: options.literalQuotes ? false : '"',
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
  };
  const rows = firstRows(head, parserOptions);
  if (!hasSpaceAfterDelimiters(rows)) return { delimiter, parserOptions, rows };
  const spaced = { ...parserOptions, delimiter: [`${delimiter} `, `${delimiter}`] };
  return { delimiter, parserOptions: spaced, rows: firstRows(head, spaced) };
}

function firstRows(head: Buffer, parserOptions: Options): Row[] {
  const rows: Row[] = [];
  parse(head, {
    ...parserOptions,
    to: sampledRows,
    // The sample may stop inside a quoted cell. A real fault shows when the whole file is read.
    skip_records_with_error: true,
    on_record(cells: string[], { lines, bytes }) {
      if (!cells.every(isBlank)) rows.push({ cells, line: lines, end: bytes });
      return null;
    },
  });
  return rows;
}

/** As in `1, Ana, Rome`. Spaces around a few cells, or in the header alone, are no such habit. */
function hasSpaceAfterDelimiters(rows: Row[]): boolean {
  const cells = rows.slice(1).flatMap((row) => row.cells.slice(1).filter((cell) => cell !== ''));
  const spaced = cells.filter((cell) => cell.startsWith(' ')).length;
  const headerSpaced = rows
    .find((row) => row.cells.length > 1)
    ?.cells.slice(1)
    .some((c) => c.startsWith(' '));
  return spaced > cells.length * (headerSpaced ? 0.4 : 0.9) && (headerSpaced || spaced > 2);
}

/** Highest where every row has the same number of cells, and no cut falls inside quotes. */
function evenness(rows: Row[]): number {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const width = usualWidth(split);
  const even = split.filter(({ cells }) => cells.length === width);
  const torn = split.filter(({ cells }) => cells.some((cell) => cell.split('"').length % 2 === 0));
  return (split.length + even.length - torn.length / 2) / (rows.length || 1);
}

/** The median number of cells in a row. */
export function usualWidth(rows: readonly Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 1;
}

/** Tells a table, perhaps under a title, from one column in which values hold the delimiter. */
function isTable(rows: Row[]): boolean {
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  if (first < 0) return false;
  const body = rows.slice(first);
  const split = body.filter(({ cells }) => cells.length > 1).length;
  if (first === 0) return split > body.length / 2;
  return body.length > 1 && split > body.length * 0.9 && !body[0].cells.some(looksLikeData);
}
