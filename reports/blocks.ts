// A report is a list of blocks, made once from the results. Every string in a block is plain text,
// a user's names and keys included: only the renderers in formats/ escape.

import type { ChartSeries } from './charts/series.ts';

export type ReportFormat = 'terminal' | 'markdown' | 'html';
export type Tone = 'good' | 'bad' | 'warning' | 'quiet';

export interface TextSpan {
  text: string;
  tone?: Tone;
  strong?: boolean;
  code?: boolean;
  /** On the page: the `id` of the fold that this opens. */
  link?: string;
  /** On the page: what a symbol stands for. */
  hint?: string;
}

/** `false` and `undefined` add nothing, so that `condition && part` reads well. */
type Nested<T> = T | false | undefined | readonly Nested<T>[];
export type InlineText = Nested<string | TextSpan>;
export type Blocks = Nested<Block>;
/** One with no value is left out. */
export type Fact = [label: string, value: string | undefined];

export interface TableCell {
  content: InlineText;
  /** A smaller second line, which the terminal has no room for. */
  detail?: InlineText;
  /** What the terminal shows in place of `content`. */
  brief?: InlineText;
  /** On the page: the index of the candidate whose symbol comes first. */
  series?: number;
  /** On the page: the cell's class in the style sheet. */
  shade?: string;
  /** On the page: the time behind a ratio, which the table can show and sort by. */
  time?: { nanoseconds: number; text: string };
  /** On the page: a bar in a candidate's colour, whose `share` of the cell runs from 0 to 1. */
  bar?: { share: number; series: ChartSeries };
}

export type Column = [title: string, holds: 'names' | 'figures' | 'prose' | 'bars'];

export interface Table {
  kind: 'table';
  /** What a screen reader calls it. */
  label: string;
  columns: Column[];
  rows: TableCell[][];
  look?: 'ratios' | 'matrix';
  /** On the page: what each shade means. */
  key?: [shade: string, meaning: string][];
}

export interface Chart {
  kind: 'chart';
  title: string;
  series: readonly ChartSeries[];
  /** An `svg` element. */
  draw(width: number): string;
  /** The same figures, which are all that is shown outside the page. */
  table: Table;
  notes?: string[];
}

/** The answer, before any evidence. */
export interface Opening {
  kind: 'opening';
  /** On the page: a line above the headline. */
  context?: string;
  headline: string;
  /** The rest of the headline, which the page sets in smaller type. */
  rest?: string;
  tone?: Tone;
  blocks: Blocks;
  aside?: { title: string; items: string[] };
}

interface Tab {
  title: string;
  blocks: Blocks;
}

export type Block =
  | Opening
  | Table
  | Chart
  /** `menu` is the word for it in the page's menu. A section with no blocks is left out. */
  | { kind: 'section'; title: string; menu?: string; blocks: Blocks }
  | { kind: 'paragraph'; text: InlineText; role?: 'lead' | 'notice' }
  | { kind: 'list'; items: InlineText[] }
  | { kind: 'facts'; facts: Fact[] }
  /** Text to paste, which is never wrapped. */
  | { kind: 'code'; code: string; label: string; language?: string }
  /** Closed on the page. In Markdown too where it is `bulky`, and then the summary is fixed text. */
  | {
      kind: 'fold';
      summary: InlineText;
      blocks: Blocks;
      id?: string;
      open?: boolean;
      bulky?: boolean;
    }
  /** The page shows one tab at a time. `name` is a lower-case word, unique in the report. */
  | { kind: 'tabs'; name: string; label: string; tabs: Tab[] }
  | { kind: 'only'; format: ReportFormat; blocks: Blocks };

export interface BlockReport {
  /** What the terminal shows. */
  summary: Blocks;
  /** What the page and the Markdown file show. */
  full: Blocks;
  /** The Markdown file's heading. */
  title: string;
}

function flatten<T>(nested: Nested<T>): T[] {
  if (nested === false || nested === undefined) return [];
  return Array.isArray(nested) ? nested.flatMap(flatten<T>) : [nested as T];
}

export function spansOf(text: InlineText): TextSpan[] {
  return flatten(text).map((part) => (typeof part === 'string' ? { text: part } : part));
}

export function headlineOf({ headline, rest }: Pick<Opening, 'headline' | 'rest'>): string {
  return rest ? `${headline} ${rest}` : headline;
}

/** The blocks that one format shows: those meant for it, less the empty ones. */
export function blocksIn(format: ReportFormat, blocks: Blocks): Exclude<Block, { kind: 'only' }>[] {
  return flatten(blocks).flatMap((block) => {
    if (block.kind === 'only') return block.format === format ? blocksIn(format, block.blocks) : [];
    const empty =
      (block.kind === 'section' && blocksIn(format, block.blocks).length === 0) ||
      (block.kind === 'list' && block.items.length === 0) ||
      (block.kind === 'table' && block.rows.length === 0);
    return empty ? [] : block;
  });
}

export const strong = (text: string, tone?: Tone): TextSpan => ({ text, tone, strong: true });
export const paragraph = (...text: InlineText[]): Block => ({ kind: 'paragraph', text });
/** How to read a section or a table. */
export const lead = (...text: InlineText[]): Block => ({ kind: 'paragraph', text, role: 'lead' });
export const list = (items: InlineText[]): Block => ({ kind: 'list', items });

export function section(title: string, blocks: Blocks, menu?: string): Block {
  return { kind: 'section', title, menu, blocks };
}

export function facts(items: Fact[]): Block {
  return { kind: 'facts', facts: items.filter(([, value]) => value) };
}

export function only(format: ReportFormat, ...blocks: Blocks[]): Block {
  return { kind: 'only', format, blocks };
}

/** The tabs that have something to show, if any has. */
export function tabs(name: string, label: string, all: Tab[]): Blocks {
  const filled = all.filter(({ blocks }) => blocks);
  return filled.length > 0 && { kind: 'tabs', name, label, tabs: filled };
}

export function code(text: string, label: string, language?: string): Block {
  return { kind: 'code', code: text, label, language };
}

/** The first column holds names, and the others figures, unless they say otherwise. */
export function table(
  label: string,
  titles: readonly (string | Column)[],
  cells: readonly (readonly (string | TextSpan | TableCell)[])[],
  more: Pick<Table, 'look' | 'key'> = {},
): Table {
  const columns = titles.map(
    (each, i): Column => (typeof each === 'string' ? [each, i === 0 ? 'names' : 'figures'] : each),
  );
  const rows = cells.map((row) =>
    row.map((each) => (typeof each === 'string' || 'text' in each ? { content: each } : each)),
  );
  return { kind: 'table', label, columns, rows, ...more };
}

/** A candidate's symbol and name, with a cross if it has a fault. */
export function nameCell({ name, index, finding }: ChartSeries): TableCell {
  const cross: TextSpan = { text: '✗', tone: 'bad', hint: finding };
  return { content: [name, finding !== undefined && [' ', cross]], series: index };
}

/** A table as the text formats have it: with no bars, and an `l` or `r` to align each column. */
export function withoutBars({ columns, rows }: Table) {
  const kept = (_: unknown, i: number): boolean => columns[i][1] !== 'bars';
  const shown = columns.filter(kept);
  const align = shown.map(([, holds]) => (holds === 'figures' ? 'r' : 'l')).join('');
  return { columns: shown, rows: rows.map((row) => row.filter(kept)), align };
}
