import { counted } from '../../support/numbers.ts';
import { filled, isBlank, isRule, loosely, rowCount, standsOut } from './cells.ts';
import { type Dialect, detectDialect, usualWidth } from './dialect.ts';
import { findLayout, type TableLayout } from './header.ts';
import type { Ledger, Reason, Wording } from './ledger.ts';
import { tooLong } from './limits.ts';
import { eachLine } from './lines.ts';
import { excerpt, Problem } from './messages.ts';
import { delimiterNames } from './options.ts';
import { RowSplitter, type TableRow } from './rows.ts';

const closeTheQuote = 'close the quotation mark, or add --literal-quotes';
const ifLiteral = 'if quotes are plain text, add --literal-quotes.';
const totalLabel =
  /^\s*((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|合計|合计|итого)(?!\p{L})/iu;

const remarks = {
  strayQuote: (n) => `Took a quote that does not close as plain text, in ${counted(n, 'row')}.`,
  swallowed: (n) =>
    `Found ${counted(n, 'quoted cell')} with lines that look like rows; ${ifLiteral}`,
  lineBreak: (n) => `Kept the line breaks in ${counted(n, 'quoted key')}; ${ifLiteral}`,
  width: (n) =>
    `Kept ${counted(n, 'row')} with more or fewer cells than the rest; --ragged accepts that, ` +
    '--exclude PATTERN leaves out a footer, and --format text reads whole lines.',
  likeHeader: (n) =>
    `Kept ${counted(n, 'key')} equal to the header; if files were joined, add --exclude PATTERN.`,
  likeTotal: (n) =>
    `Kept ${counted(n, 'row')} that may hold totals; --exclude PATTERN leaves them out.`,
  otherHeader: () =>
    'Kept a row that may be the header of another table; keep one table in the file.',
  noSeparator: () => 'Found no separator, so each whole line is a key; --delimiter names one.',
  header: () => 'Took the first row as a header; --no-header makes it a key.',
  noHeader: () => 'Took the first row as a key; --header leaves it out.',
} satisfies Record<string, Wording>;
type Remark = keyof typeof remarks;

/** Reads one column of a table, and says how the file is laid out. */
export async function readTable(
  chunks: AsyncIterable<string>,
  head: string,
  ledger: Ledger,
  known: string | undefined,
): Promise<string> {
  const { options, limits } = ledger;
  const dialect = detectDialect(head, options, known);
  const layout = findLayout(dialect, options);
  const body = new TableBody(dialect, layout, ledger);
  const splitter = new RowSplitter(dialect, (row) => body.read(row));
  let start = 0;
  await eachLine(chunks, ledger, (text, line, end) => {
    if (splitter.held < 0) start = line;
    if (start === line && options.exclude?.test(text)) ledger.leaveOut('excluded', { line, text });
    else splitter.write(text, line, end);
    if (splitter.held > limits.recordLength) throw tooLong(start, limits, closeTheQuote);
  });
  splitter.end();
  body.endSection();
  const first = layout.header ?? layout.body[0];
  if (layout.guessed) ledger.remark(remarks[layout.header ? 'header' : 'noHeader'], first);
  const { delimiter, drawn } = dialect;
  if (delimiter === undefined && !known && options.column === '1' && first)
    ledger.remark(remarks.noSeparator, first);
  if (delimiter === undefined) return 'CSV, one column';
  const kind = drawn ? 'a drawn table' : `${delimiterNames.get(delimiter) ?? delimiter}-separated`;
  return `${kind}, column ${layout.column + 1}`;
}

/** Gives each row its place in the ledger. A section is the rows up to a repeat of the header. */
class TableBody {
  private readonly dialect: Dialect;
  private readonly layout: TableLayout;
  private readonly ledger: Ledger;
  private readonly width: number;
  /** The latest rows. Only the end of the section shows whether they are totals or the next title. */
  private readonly held: TableRow[] = [];
  /** The sums of the last few columns that start with a number, by which totals are known. */
  private readonly sums: { column: number; sum: number }[];
  /** The blank lines among the latest rows. */
  private readonly gaps = new Set<number>();
  private nameStandsOut: boolean | undefined;

  constructor(dialect: Dialect, layout: TableLayout, ledger: Ledger) {
    this.dialect = dialect;
    this.layout = layout;
    this.ledger = ledger;
    const rows = layout.body.filter(({ text }) => !/^\s*#/.test(text));
    this.width = layout.header?.cells.length ?? usualWidth(rows.map((it) => this.uncommented(it)));
    this.sums = (rows[0]?.cells ?? [])
      .flatMap((cell, column) => (/^\P{L}*\d\P{L}*$/u.test(cell) ? [{ column, sum: 0 }] : []))
      .slice(-3);
  }

  read(whole: TableRow): void {
    if (whole.quote === 'never closed')
      throw new Problem(`line ${whole.line}: a quoted cell never ends; ${closeTheQuote}`);
    const row = this.uncommented(whole);
    const reason = this.whyNoData(row);
    if (reason === 'blank') this.gaps.add(row.line).delete(row.line - 1);
    if (reason === 'repeatedHeader') this.endSection(this.layout.titles);
    if (reason !== undefined) this.ledger.leaveOut(reason, row);
    else if (this.held.push(row) > this.layout.titles.length + 3)
      this.add(this.held.shift() ?? row);
  }

  endSection(titles: TableRow[] = []): void {
    for (const title of titles.toReversed()) {
      const last = this.held.at(-1);
      if (last === undefined || !this.isLikeTitle(last, title)) break;
      this.ledger.leaveOut('title', this.held.pop() ?? last);
    }
    const rows = this.held.splice(0);
    const last = rows.findLastIndex(({ cells }) => filled(cells).length > 1);
    let below = false;
    for (const [i, row] of rows.entries()) {
      below ||= i === last && this.isTotal(row);
      if (below) this.ledger.leaveOut(i === last ? 'total' : 'footer', row);
      else this.add(row);
    }
    for (const column of this.sums) column.sum = 0;
  }

  /** Between spaces, a lone `#` starts a comment, as in a hosts file. */
  private uncommented(row: TableRow): TableRow {
    const at = this.dialect.delimiter === ' ' && !this.dialect.cut ? row.cells.indexOf('#') : -1;
    return at > this.layout.column ? { ...row, cells: row.cells.slice(0, at) } : row;
  }

  private whyNoData({ cells, line, text }: TableRow): Reason | undefined {
    const { drawn, delimiter } = this.dialect;
    const { header, start } = this.layout;
    if (cells.every(isBlank)) return 'blank';
    const isTable = this.width > 1 || delimiter === ' ';
    if (isTable && isRule(text)) return 'rule';
    if (line < start) return line >= (header?.line ?? start) ? 'header' : 'title';
    if (this.repeatsHeader(cells)) return 'repeatedHeader';
    const misfit = cells.length !== this.width || delimiter === ' ';
    if (!misfit && isTable) return undefined;
    if (rowCount.test(text)) return 'footer';
    if (drawn) return cells.length === 1 && this.width > 1 ? 'footer' : undefined;
    // In a row that has the table's width, or that is one word, `#` may start a key.
    const isComment = isTable && /^\s*(#|\/\/)/.test(text) && /^\W+(\s|$)/.test(text);
    return isComment ? 'comment' : undefined;
  }

  private repeatsHeader(cells: string[]): boolean {
    const { header, body } = this.layout;
    // Comparing the lengths first spares nearly every row the rest.
    if (header === undefined || cells[0].trim().length !== header.cells[0].trim().length)
      return false;
    if (!header.cells.every((name, i) => loosely(name) === loosely(cells[i] ?? ''))) return false;
    if (this.width > 1 || this.dialect.drawn) return true;
    // In one column, the name may be a key too, as `word` is among words.
    this.nameStandsOut ??= standsOut(
      header.cells[0],
      body.map((row) => row.cells[0]),
    );
    return this.nameStandsOut;
  }

  /** The titles of joined exports may differ, as in their dates. */
  private isLikeTitle({ cells, text }: TableRow, title: TableRow): boolean {
    const [count, inTitle] = [filled(cells).length, filled(title.cells).length];
    return (count <= inTitle && count < this.width) || text.slice(0, 5) === title.text.slice(0, 5);
  }

  /** One label and numbers, with something more to show that the label is no key. */
  private isTotal({ cells }: TableRow): boolean {
    const [label, ...words] = cells.filter((cell) => /\p{L}/u.test(cell));
    if (words.length > 0 || !totalLabel.test(label ?? '')) return false;
    const labels = this.layout.body.map((row) => row.cells[cells.indexOf(label)] ?? '');
    const addsUp = this.sums.some(
      ({ column, sum }) => sum !== 0 && Math.abs(amount(cells[column]) / sum - 1) < 1e-6,
    );
    return addsUp || filled(cells).length < this.width || standsOut(label, labels);
  }

  private add(row: TableRow): void {
    const { cells } = row;
    const { ledger, layout } = this;
    const key = cells[layout.column] ?? '';
    if (cells.length !== this.width && !ledger.options.ragged) this.checkWidth(row, key);
    for (const total of this.sums) total.sum += amount(cells[total.column]);
    const doubt = this.doubtAbout(row, key);
    if (doubt !== undefined) ledger.remark(remarks[doubt], row);
    if (isBlank(key)) ledger.leaveOut('noKey', row);
    else if (key === '\\N' || (key === 'NULL' && this.dialect.drawn)) ledger.leaveOut('null', row);
    else ledger.add(key, row.line);
  }

  private doubtAbout({ cells, line, quote }: TableRow, key: string): Remark | undefined {
    if (quote === 'plain text') return 'strayQuote';
    if (quote === 'spans rows' || (quote && cells.length !== this.width)) return 'swallowed';
    if (quote && /[\r\n]/.test(key)) return 'lineBreak';
    const names = this.layout.header?.cells ?? [];
    if (this.width === 1) return key === names[0] ? 'likeHeader' : undefined;
    if (totalLabel.test(key) && /^\P{L}*\p{L}+( total)?\P{L}*$/iu.test(key)) return 'likeTotal';
    const isText = ({ column }: { column: number }): boolean =>
      /^\D*\p{L}\D*$/u.test(cells[column] ?? '');
    const belowGap = this.gaps.delete(line - 1) && this.sums.length > 0 && this.sums.every(isText);
    const reordered =
      names.includes(key) && !isBlank(key) && names.every((name) => cells.includes(name));
    return belowGap || reordered ? 'otherHeader' : undefined;
  }

  /** A delimiter that should have been quoted cuts a key short, or puts another cell in its place. */
  private checkWidth({ cells, line, text }: TableRow, key: string): void {
    const { header, column } = this.layout;
    const bySpaces = this.dialect.delimiter === ' ';
    const isWide = cells.length > this.width;
    if (isWide ? cells.slice(this.width).every(isBlank) : isBlank(key)) return;
    // Lines of words, and lines of which only the start is wanted, are often of any width.
    if (isWide && (header !== undefined || (column > 0 && !bySpaces))) {
      throw new Problem(
        `line ${line} has ${cells.length} cells, but ${header ? 'the header has' : 'other rows have'} ${this.width} ` +
          `(${excerpt(text)}); quote the cell that holds the delimiter, or add --ragged to go by position`,
      );
    }
    // Below a header, a row may well leave out its empty cells at the end.
    if (header === undefined || cells.length === 1 || text.includes('"') || bySpaces)
      this.ledger.remark(remarks.width, { line, text });
  }
}

function amount(cell = ''): number {
  return (
    Number(cell) || Number(cell.replace(/[.,](?=\d{3}(\D|$))|[^\d.,-]/g, '').replace(',', '.')) || 0
  );
}
