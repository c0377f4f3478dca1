import { inert, visible } from '../../support/visible.ts';
import {
  type Blocks,
  blocksIn,
  headlineOf,
  type InlineText,
  list,
  spansOf,
  strong,
  type Table,
  withoutBars,
} from '../blocks.ts';
import {
  columnWidths,
  paint,
  shortened,
  type Terminal,
  terminalTable,
  wrap,
} from '../text/terminal.ts';

/** Blocks as lines that fit the terminal, with a blank line between blocks. */
export function toTerminal(blocks: Blocks, terminal: Terminal): string {
  // Wrapping may have put any word at the start of a line.
  return inert(linesOf(blocks, terminal).join('\n'));
}

const spaced = (parts: string[][]): string[] => parts.flatMap((lines) => ['', ...lines]).slice(1);

function linesOf(blocks: Blocks, terminal: Terminal): string[] {
  return spaced(blocksIn('terminal', blocks).map((block) => blockLines(block, terminal)));
}

function blockLines(block: ReturnType<typeof blocksIn>[number], terminal: Terminal): string[] {
  const prose = (text: InlineText, lead = ''): string[] =>
    wrap(painted(text, terminal), terminal.columns, lead);
  const under = (title: InlineText, blocks: Blocks): string[] => [
    ...prose(title),
    ...(blocksIn('terminal', blocks)[0]?.kind === 'code' ? [''] : []),
    ...linesOf(blocks, terminal),
  ];
  switch (block.kind) {
    case 'opening': {
      const blocks = [block.blocks, list(block.aside?.items ?? [])];
      return under(strong(headlineOf(block), block.tone), blocks);
    }
    case 'section':
      return under(strong(block.title), block.blocks);
    case 'fold':
      return under(block.summary, block.blocks);
    case 'tabs':
      return linesOf(
        block.tabs.map(({ blocks }) => blocks),
        terminal,
      );
    case 'paragraph': {
      const tone = block.role && ({ lead: 'quiet', notice: 'warning' } as const)[block.role];
      return prose(block.text).map((line) => (tone ? paint(terminal, tone, line) : line));
    }
    case 'list':
      return block.items.flatMap((item) => prose(item, '- '));
    case 'facts': {
      const width = Math.max(0, ...block.facts.map(([label]) => label.length));
      return block.facts.flatMap(([label, value]) =>
        prose(value, `${paint(terminal, 'quiet', visible(label).padEnd(width))}  `),
      );
    }
    case 'code':
      return block.code.split('\n').map((line) => `  ${visible(line)}`.trimEnd());
    case 'chart':
      return under(strong(block.title), block.table);
    case 'table':
      return tableLines(block, terminal);
  }
}

/** The one place where text is escaped for the terminal. `most` bounds its length in a table. */
function painted(text: InlineText, terminal: Terminal, most?: number): string {
  const spans = spansOf(text);
  const marks = spans.slice(1).reduce((sum, span) => sum + span.text.length, 0);
  return spans
    .map(({ text, tone, strong }, i) => {
      const safe = inert(visible(text));
      const plain = most && i === 0 ? shortened(safe, most - marks) : safe;
      const toned = tone ? paint(terminal, tone, plain) : plain;
      return strong ? paint(terminal, 'strong', toned) : toned;
    })
    .join('');
}

const leastProse = 14;

/** To fit, long names are shortened, then prose is wrapped, and then the table is cut into bands. */
function tableLines(table: Table, terminal: Terminal): string[] {
  const { columns, rows, align } = withoutBars(table);
  const longestName = Math.floor(terminal.columns * 0.325);
  const cellText = (text: InlineText, i: number): string =>
    painted(text, terminal, columns[i][1] === 'prose' ? undefined : longestName);
  const cells = [
    columns.map(([title], i) => cellText(strong(title), i)),
    ...rows.map((row) => row.map(({ brief, content }, i) => cellText(brief ?? content, i))),
  ];
  const prose = columns.findIndex(([, holds]) => holds === 'prose');
  const wrapped = prose < 0 ? cells : wrapColumn(cells, prose, terminal.columns);
  const bandLines = (band: number[]): string[] => {
    const own = wrapped.map((row) => band.map((i) => row[i]));
    return terminalTable(own, band.map((i) => align[i]).join('')).filter(Boolean);
  };
  return spaced(bandsOf(wrapped, terminal.columns).map(bandLines));
}

const widthOf = (widths: number[]): number => widths.reduce((sum, width) => sum + 2 + width);

function wrapColumn(rows: string[][], at: number, columns: number): string[][] {
  const room = Math.max(leastProse, columns - widthOf(columnWidths(rows).with(at, 0)));
  return rows.flatMap((row) =>
    wrap(row[at], room).map((line, i) => (i === 0 ? row : row.map(() => '')).with(at, line)),
  );
}

/** The columns of the fewest tables that fit, cut evenly, each with the first column. */
function bandsOf(rows: string[][], columns: number): number[][] {
  const widths = columnWidths(rows);
  const others = [...widths.keys()].slice(1);
  for (let count = 1; ; count++) {
    const edge = (band: number): number => Math.ceil((band * others.length) / count);
    const bands = Array.from({ length: count }, (_, band) => [
      0,
      ...others.slice(edge(band), edge(band + 1)),
    ]);
    const fit = bands.every((band) => widthOf(band.map((i) => widths[i])) <= columns);
    if (fit || count >= others.length) return bands;
  }
}
