import { isBlank } from './cells.ts';

export interface TableRow {
  cells: string[];
  /** The line on which the row starts, and the text of that line. */
  line: number;
  text: string;
  /** What became of a quote that was still open at the end of that line. */
  quote?: 'plain text' | 'never closed' | 'spans lines' | 'spans rows';
}

export interface Syntax {
  /** Undefined for a single column, in which a comma is part of the key. */
  delimiter?: string;
  quotes: boolean;
  /** Whether a space follows each delimiter, as in `1, Ana, Rome`. */
  spaced?: boolean;
  /** Cuts a line of a table that is laid out for the eye, in place of the fields above. */
  cut?: (text: string) => string[] | undefined;
}

/**
 * Turns lines into rows, by RFC 4180. It goes line by line, which CSV parsers do not offer, so that
 * it can tell when a quote has swallowed lines that are rows themselves.
 */
export class RowSplitter {
  private readonly syntax: Syntax;
  private readonly take: (row: TableRow) => void;
  /** The row whose quoted cell is still open, and that cell so far. */
  private row: TableRow | undefined;
  private open: string | undefined;
  /** The number of cells in the row before. */
  private width = 0;

  constructor(syntax: Syntax, take: RowSplitter['take']) {
    this.syntax = syntax;
    this.take = take;
  }

  /** The characters held in a quoted cell that is still open, or -1 between rows. */
  get held(): number {
    return this.open?.length ?? -1;
  }

  write(text: string, line: number, end: string): void {
    if (this.row !== undefined) this.goOn(this.row, text);
    const laidOut = this.syntax.cut?.(text);
    const row = this.row ?? { cells: laidOut ?? [], line, text };
    if (laidOut === undefined) this.cut(text, row);
    if (this.open === undefined) this.finish(row);
    else [this.row, this.open] = [row, this.open + end];
  }

  end(): void {
    if (this.row !== undefined) this.finish({ ...this.row, quote: 'never closed' });
  }

  private finish(row: TableRow): void {
    this.row = this.open = undefined;
    if (row.text !== '') this.width = row.cells.length;
    this.take(row);
  }

  /** Weighs the open quote against the next line. Real cells hold commas, but hardly ever tabs. */
  private goOn(row: TableRow, next: string): void {
    const { delimiter = '\n' } = this.syntax;
    const width = this.width || row.text.split(delimiter).length;
    const isRow = (text: string): boolean => width > 1 && text.split(delimiter).length >= width;
    if (!isRow(next) || !isRow(row.text)) row.quote ??= 'spans lines';
    else if (delimiter !== '\t' || row.quote !== undefined || this.width === 0)
      row.quote = 'spans rows';
    else this.finish({ ...row, cells: row.text.split(delimiter), quote: 'plain text' });
  }

  /** Adds the cells of one line to the row. */
  private cut(text: string, row: TableRow): void {
    const { delimiter = '\n', spaced, quotes } = this.syntax;
    // A run of spaces is one delimiter, as in columns that are aligned with them.
    const aligned = delimiter === ' ';
    const line = aligned && this.open === undefined ? text.replaceAll('\t', ' ') : text;
    for (let at = 0; at <= line.length; ) {
      const continued = this.open !== undefined;
      if (!continued && spaced && at > 0 && line[at] === ' ') at++;
      while (!continued && aligned && line[at] === ' ') at++;
      if (!continued && aligned && at === line.length && row.cells.length > 0) return;
      const quoted = continued || (quotes && line[at] === '"');
      const inside = continued ? at : at + 1;
      const close = quoted ? closingQuote(line, inside) : at;
      if (close < 0) {
        this.open = (this.open ?? '') + line.slice(inside);
        return;
      }
      const found = line.indexOf(delimiter, close);
      const stop = found < 0 ? line.length : found;
      if (quoted && isBlank(line.slice(close + 1, stop))) {
        row.cells.push(((this.open ?? '') + line.slice(inside, close)).replaceAll('""', '"'));
      } else if (continued) row.quote = 'never closed';
      else row.cells.push(line.slice(at, stop));
      this.open = undefined;
      at = stop + delimiter.length;
    }
  }
}

function closingQuote(line: string, from: number): number {
  let at = line.indexOf('"', from);
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2);
  return at;
}
