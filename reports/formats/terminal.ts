import { inert, visible } from '../../support/visible.ts';
import {
  type Blocks,
  blocksIn,
  headlineOf,
  type InlineText,
  list,
  spansOf,
  type Table,
  withoutBars,
} from '../blocks.ts';
import { columnWidths, shortened, type Terminal, terminalTable, wrap } from '../text/terminal.ts';

/** Blocks as lines that fit the terminal, with a blank line between blocks. */
export function toTerminal(blocks: Blocks, terminal: Terminal): string {
  // Wrapping may have put any word at the start of a line.
  return inert(linesOf(blocks, terminal).join('\n'));
}

function linesOf(blocks: Blocks, terminal: Terminal): string[] {
  return blocksIn('terminal', blocks)
    .flatMap((block) => ['', ...blockLines(block, terminal)])
    .slice(1);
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
      const text = headlineOf(block);
      const blocks = [block.blocks, list(block.aside?.items ?? [])];
      return under({ text, tone: block.tone, strong: true }, blocks);
    }
    case 'section':
      return under({ text: block.title, strong: true }, block.blocks);
    case 'fold':
      return under(block.summary, block.blocks);
    case 'tabs':
      return linesOf(
        block.tabs.map(({ blocks }) => blocks),
        terminal,
      );
    case 'paragraph': {
      const paint = { lead: terminal.dim, notice: terminal.yellow };
      return block.role ? prose(block.text).map(paint[block.role]) : prose(block.text);
    }
    case 'list':
      return block.items.flatMap((item) => prose(item, '- '));
    case 'facts': {
      const width = Math.max(0, ...block.facts.map(([label]) => label.length));
      return block.facts.flatMap(([label, value]) =>
        prose(value, `${terminal.dim(visible(label).padEnd(width))}  `),
      );
    }
    case 'code':
      return block.code.split('\n').map((line) => `  ${visible(line)}`.trimEnd());
    case 'chart':
      return under({ text: block.title, strong: true }, block.table);
    case 'table':
      return tableLines(block, terminal);
  }
}

/** The one place where text is escaped for the terminal. `most` bounds its length in a table. */
function painted(text: InlineText, terminal: Terminal, most?: number): string {
  const { green, red, yellow, dim, bold } = terminal;
  const tones = { good: green, bad: red, warning: yellow, quiet: dim };
  const spans = spansOf(text);
  const marks = spans.slice(1).reduce((sum, span) => sum + span.text.length, 0);
  return spans
    .map(({ text, tone, strong }, i) => {
      const safe = inert(visible(text));
      const plain = most && i === 0 ? shortened(safe, most - marks) : safe;
      const toned = tone ? tones[tone](plain) : plain;
      return strong ? bold(toned) : toned;
    })
    .join('');
}

const leastProse = 14;

/** To fit, long names are shortened, then prose is wrapped, and then the table is cut into bands. */
function tableLines(table: Table, terminal: Terminal): string[] {
  const { columns, rows, align } = withoutBars(table);
  const most = (i: number): number | undefined =>
    columns[i].holds === 'prose' ? undefined : Math.floor(terminal.columns * 0.325);
  const cells = [
    columns.map(({ title }, i) => painted({ text: title, strong: true }, terminal, most(i))),
    ...rows.map((row) =>
      row.map(({ brief, content }, i) => painted(brief ?? content, terminal, most(i))),
    ),
  ];
  const prose = columns.findIndex(({ holds }) => holds === 'prose');
  const wrapped = prose < 0 ? cells : wrapColumn(cells, prose, terminal.columns);
  return bandsOf(wrapped, terminal.columns)
    .flatMap((band) => [
      '',
      ...terminalTable(
        wrapped.map((row) => band.map((i) => row[i])),
        band.map((i) => align[i]).join(''),
      ).filter(Boolean),
    ])
    .slice(1);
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
