import { CsvError } from 'csv-parse';
import { counted } from '../../support/numbers.ts';
import { type Collector, isBlank } from './collector.ts';
import { type Dialect, detectDialect } from './dialect.ts';
import { findLayout, type Layout } from './header.ts';
import { tooLong } from './limits.ts';
import { delimiterNames } from './options.ts';
import { parseRows } from './parse-rows.ts';
import { Problem } from './problem.ts';

const closeTheQuote = 'close the quotation mark, or add --literal-quotes';

/** Reads one column of a CSV or TSV file, and says how the file is laid out. */
export async function readTable(
  text: AsyncIterable<string>,
  head: string,
  keys: Collector,
): Promise<string> {
  const dialect = detectDialect(Buffer.from(head), keys.options);
  if (dialect.rows.length === 0) {
    if (head.split('"').length % 2 === 0) throw new Problem(`has an open quote; ${closeTheQuote}`);
    return 'CSV';
  }
  const layout = findLayout(dialect.rows, keys.options);
  const above = layout.header ?? layout.titles.at(-1) ?? dialect.declaration;
  const rows = new RowReader(layout, keys, (keys.options.skipLines ?? 0) + (above?.line ?? 0));
  try {
    await parseRows(bytesFrom(text, above?.end ?? 0), dialect, keys.limits, (cells, line) =>
      rows.read(cells, line),
    );
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_MAX_RECORD_SIZE')
      throw tooLong(rows.line + 1, keys.limits, closeTheQuote);
    throw new Problem(`line ${rows.line + 1}: a quoted cell never ends; ${closeTheQuote}`);
  }
  rows.end();
  keys.notes.push(...notesOn(layout, keys));
  return describe(dialect, layout);
}

async function* bytesFrom(text: AsyncIterable<string>, start: number): AsyncGenerator<Buffer> {
  let toSkip = start;
  for await (const chunk of text) {
    const bytes = Buffer.from(chunk);
    if (bytes.length > toSkip) yield bytes.subarray(toSkip);
    toSkip = Math.max(0, toSkip - bytes.length);
  }
}

class RowReader {
  line: number;
  private readonly linesAbove: number;
  private readonly layout: Layout;
  private readonly keys: Collector;
  /** A row that reads like a sum. It is one only if no row follows. */
  private total: { cells: string[]; line: number } | undefined;
  private repeatedHeaders = 0;
  private keysWithLineEnds = 0;

  constructor(layout: Layout, keys: Collector, linesAbove: number) {
    this.layout = layout;
    this.keys = keys;
    this.linesAbove = linesAbove;
    this.line = linesAbove;
  }

  read(cells: string[], lineInBody: number): void {
    this.line = this.linesAbove + lineInBody;
    if (cells.every(isBlank)) return;
    if (this.total !== undefined) this.add(this.total.cells, this.total.line);
    this.total = isTotal(cells) ? { cells, line: this.line } : undefined;
    if (this.total === undefined) this.add(cells, this.line);
  }

  end(): void {
    const { notes } = this.keys;
    if (this.total !== undefined)
      notes.push(`Left out the row of totals on line ${this.total.line}.`);
    if (this.repeatedHeaders > 0)
      notes.push(`Left out ${counted(this.repeatedHeaders, 'repeat')} of the header.`);
    if (this.keysWithLineEnds > 0) {
      const count = counted(this.keysWithLineEnds, 'quoted key');
      notes.push(
        `Kept the line breaks in ${count}; if quotes are plain text, add --literal-quotes.`,
      );
    }
  }

  private add(cells: string[], line: number): void {
    const names = this.layout.header?.cells;
    if (names !== undefined && cells.length > names.length) this.checkWidth(cells, names, line);
    const key = cells[this.layout.column] ?? '';
    if (isBlank(key)) this.keys.missing++;
    else if (cells.length > 1 && names?.every((name, i) => name === cells[i]))
      this.repeatedHeaders++;
    else {
      if (key.includes('\n')) this.keysWithLineEnds++;
      this.keys.add(key, line);
    }
  }

  /** A delimiter that should have been quoted cuts a key short, or puts another cell in its place. */
  private checkWidth(cells: string[], names: string[], line: number): void {
    if (this.keys.options.ragged || cells.slice(names.length).every(isBlank)) return;
    throw new Problem(
      `line ${line} has ${cells.length} cells, but the header has ${names.length}; ` +
        'quote the cell that holds the delimiter, or add --ragged to go by position',
    );
  }
}

/** A label, sums, and nothing in the columns that cannot be summed. */
function isTotal(cells: string[]): boolean {
  if (!/^\s*(grand )?(totals?|sum):?\s*$/i.test(cells[0])) return false;
  const sums = cells.slice(1).filter((cell) => !isBlank(cell));
  return (
    sums.length > 0 && sums.length < cells.length - 1 && !sums.some((sum) => /\p{L}/u.test(sum))
  );
}

function notesOn({ header, titles }: Layout, { options }: Collector): string[] {
  const notes: string[] = [];
  if (titles.length > 0) notes.push(`Left out ${counted(titles.length, 'row')} above the table.`);
  if (options.header !== undefined || /\D/.test(options.column ?? '')) return notes;
  const guess = header
    ? 'Took the first row as a header; --no-header makes it a key.'
    : 'Took the first row as a key; --header leaves it out.';
  return [...notes, guess];
}

function describe({ delimiter }: Dialect, { column }: Layout): string {
  if (delimiter === undefined) return 'CSV, one column';
  return `${delimiterNames.get(delimiter) ?? delimiter}-separated, column ${column + 1}`;
}
