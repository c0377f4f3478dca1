import { pipeline } from 'node:stream/promises';
import { type Options, Parser } from 'csv-parse';
import { type Dialect, usualWidth } from './dialect.ts';
import type { Limits } from './limits.ts';

/** `line` is the one on which the row ends. */
type TakeRow = (cells: string[], line: number) => void;

/** Parses a table of any length, and holds none of it. */
export async function parseRows(
  bytes: AsyncIterable<Buffer>,
  dialect: Dialect,
  limits: Limits,
  take: TakeRow,
): Promise<void> {
  const options = { ...dialect.parserOptions, max_record_size: limits.recordLength };
  const parser = new RowParser(options, (cells, line) => take(cells, line - 1));
  // The parser builds an error for each row whose width is not that of the first, even where it is
  // told to accept them. A blank first row of the usual width keeps that slow path rare.
  parser.write(`${(dialect.delimiter ?? '').repeat(usualWidth(dialect.rows) - 1)}\n`);
  await pipeline(bytes, parser.resume());
}

/** Taking rows here is twice as fast as `on_record`, which builds a context for each. */
class RowParser extends Parser {
  private readonly takeRow: TakeRow;

  constructor(options: Options, take: TakeRow) {
    super(options);
    this.takeRow = take;
  }

  override push(cells: string[] | null): boolean {
    if (cells === null) return super.push(null);
    try {
      if (!this.destroyed) this.takeRow(cells, this.info.lines);
    } catch (error) {
      this.destroy(error as Error);
    }
    return true;
  }
}
