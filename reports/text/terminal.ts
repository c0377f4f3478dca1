import stringWidth from 'string-width';

export interface Terminal {
  columns: number;
  coloured: boolean;
}

/** Eighty columns with no colour, as for a file or a pipe. */
export const plainTerminal: Terminal = { columns: 80, coloured: false };

/** The codes that turn each style on and off: bold, dim, red, green and yellow. */
const styles = {
  strong: [1, 22],
  quiet: [2, 22],
  bad: [31, 39],
  good: [32, 39],
  warning: [33, 39],
};

/** Pass a user's text through `visible` before painting it. */
export function paint({ coloured }: Terminal, style: keyof typeof styles, text: string): string {
  const [on, off] = styles[style];
  return coloured ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

/** Colour only on a real terminal, and never under `NO_COLOR`. */
export function terminalOf(
  stream: { isTTY?: boolean; columns?: number },
  environment: Record<string, string | undefined> = process.env,
): Terminal {
  if (!stream.isTTY) return plainTerminal;
  const columns = Math.min(120, Math.max(40, stream.columns || 80));
  return { columns, coloured: !environment.NO_COLOR && environment.TERM !== 'dumb' };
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
