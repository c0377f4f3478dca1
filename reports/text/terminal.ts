import stringWidth from 'string-width';

type Paint = (text: string) => string;

/** What a terminal can show. Pass a user's text through `visible` before painting it. */
export interface Terminal {
  columns: number;
  bold: Paint;
  dim: Paint;
  red: Paint;
  green: Paint;
  yellow: Paint;
}

function terminal(columns: number, coloured: boolean): Terminal {
  const paint = (on: number, off: number): Paint =>
    coloured ? (text) => `\x1b[${on}m${text}\x1b[${off}m` : (text) => text;
  return {
    columns,
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
  };
}

/** Eighty columns with no colour, as for a file or a pipe. */
export const plainTerminal: Terminal = terminal(80, false);

/** Colour only on a real terminal, and never under `NO_COLOR`. */
export function terminalOf(
  stream: { isTTY?: boolean; columns?: number },
  environment: Record<string, string | undefined> = process.env,
): Terminal {
  if (!stream.isTTY) return plainTerminal;
  const columns = Math.min(120, Math.max(40, stream.columns || 80));
  return terminal(columns, !environment.NO_COLOR && environment.TERM !== 'dumb');
}

/**
 * Lines of aligned columns. Cells may be painted, and may hold wide characters.
 *
 * @param align a letter for each column, `l` or `r`; the last letter holds for further columns
 */
export function terminalTable(rows: readonly (readonly string[])[], align = 'l'): string[] {
  const widths = columnWidths(rows);
  const pad = (cell: string, i: number): string => {
    const space = ' '.repeat(widths[i] - stringWidth(cell));
    return (align[i] ?? align.at(-1)) === 'r' ? space + cell : cell + space;
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, stringWidth(cell));
  }
  return widths;
}

/** Breaks text at spaces. The first line starts with `lead`, and the rest are indented to match. */
export function wrap(text: string, columns: number, lead = ''): string[] {
  const indent = ' '.repeat(stringWidth(lead));
  const [first, ...words] = text.split(' ');
  const lines: string[] = [];
  let line = lead + first;
  for (const word of words) {
    if (stringWidth(`${line} ${word}`) <= columns) line += ` ${word}`;
    else {
      lines.push(line);
      line = indent + word;
    }
  }
  return [...lines, line];
}

/** Text of at most `most` columns. Both ends stay, since the names of one library's maps differ at the end. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  let shown = text;
  for (let kept = Math.min(most, characters.length) - 1; stringWidth(shown) > most; kept--) {
    const end = characters.slice(characters.length - Math.floor(kept / 2));
    shown = [...characters.slice(0, Math.ceil(kept / 2)), '…', ...end].join('');
  }
  return shown;
}
