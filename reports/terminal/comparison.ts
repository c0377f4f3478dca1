import stringWidth from 'string-width';
import { visible } from '../../support/visible.ts';
import { advise } from '../advice.ts';
import { wordAdvice } from '../advice-wording.ts';
import { columnWidths, shortened, type Terminal, terminalTable } from '../text/terminal.ts';
import { checkDepth } from '../view/checks.ts';
import type { Grid, Reading } from '../view/grid.ts';
import {
  absenceText,
  briefRatio,
  cellNotes,
  datasetText,
  memoryText,
  noClearDifference,
  otherKeysNotes,
  partialNotes,
  placeWords,
  runFacts,
  winnerCells,
} from '../view/wording.ts';
import { failureBlocks } from './checks.ts';
import { bullets, factLines, paragraph } from './facts.ts';

export function comparisonBlocks(grid: Grid, terminal: Terminal): string[][] {
  const { comparison, candidates, seed } = grid.results;
  const peers = grid.rows.filter(({ origin }) => origin === 'peer').map(({ name }) => name);
  const own = candidates.filter(({ name }) => !peers.includes(name));
  const notes = [
    ...grid.rows.flatMap(({ name, finding }) =>
      finding ? `${name} is not recommended: ${finding}.` : [],
    ),
    ...otherKeysNotes(grid),
    ...cellNotes(comparison),
    ...comparison.dataset.notes,
    ...comparison.leftOut.map(({ name, install }) => `${name} is not installed: ${install}`),
  ];
  return [
    ...(grid.overall ? [...adviceBlocks(grid, terminal), overallTable(grid, terminal)] : []),
    ...(grid.columns.length > 1 || !grid.overall ? workloadBlocks(grid, terminal) : []),
    bullets(notes, terminal),
    ...failureBlocks(own, seed, terminal),
    factLines(
      [
        ['Keys', datasetText(comparison.dataset)],
        ...checkDepth(grid.results),
        ...runFacts(grid.results),
      ],
      terminal,
    ),
  ];
}

function adviceBlocks({ results }: Grid, terminal: Terminal): string[][] {
  const advice = advise(results);
  const { headline, reasons, exceptions } = wordAdvice(advice, results.comparison);
  return [
    [...paragraph(headline, terminal, terminal.bold), ...paragraph(reasons.join(' '), terminal)],
    advice.importLine?.split('\n').map((line) => `  ${visible(line)}`) ?? [],
    bullets(exceptions, terminal),
  ];
}

function overallTable(grid: Grid, terminal: Terminal): string[] {
  const rows = grid.rows.map((row) => {
    const { time, ratio, interval, tie } = placeWords(row, grid);
    const checks = row.finding ? terminal.red('FAILED') : 'passed';
    const painted = row.overall?.tied ? terminal.green(tie ? `~${ratio}` : ratio) : ratio;
    return [clipped(row.name, terminal), checks, memoryText(row), time, painted, interval];
  });
  const header = ['Overall', 'Checks', 'Per key', 'Time', 'Ratio', '95% interval'];
  const ties = grid.rows.some((row) => placeWords(row, grid).tie);
  const legend = [...(ties ? [`~ is ${noClearDifference}.`] : []), ...partialNotes(grid)];
  return [
    ...fitted([header.map(terminal.bold), ...rows], 'llrrrl', terminal),
    ...legend.flatMap((line) => paragraph(line, terminal, terminal.dim)),
  ];
}

function workloadBlocks(grid: Grid, terminal: Terminal): string[][] {
  if (grid.columns.length === 0) return [];
  const rows = [
    ['Ratios', ...grid.columns.map(({ name }) => clipped(name, terminal))].map(terminal.bold),
    ...grid.rows.map((row) => [
      clipped(row.name, terminal) + (row.finding ? terminal.red(' !') : ''),
      ...row.readings.map((reading) => readingText(reading, terminal)),
    ]),
  ];
  const legend = ['Ratios are times as long as the fastest.', ...legendFor(rows.flat().join(' '))];
  return [
    winnerTable(grid, terminal),
    ...inBands(rows, terminal.columns).map((band) => terminalTable(band, 'lr')),
    paragraph(legend.join(' '), terminal, terminal.dim),
  ];
}

/** The runner-up's name is the first thing to go where room is short. */
function winnerTable({ columns }: Grid, terminal: Terminal): string[] {
  const header = ['Workload', 'Fastest', 'Time', 'Runner-up', 'Lead (95% interval)'];
  const rows = [
    header.map(terminal.bold),
    ...columns.map((column) => winnerCells(column).map((cell) => clipped(cell, terminal))),
  ];
  const shown = fits(rows, terminal.columns) ? rows : rows.map((row) => row.toSpliced(3, 1));
  return fitted(shown, 'llrl', terminal);
}

function fits(rows: string[][], columns: number): boolean {
  return columnWidths(rows).reduce((sum, width) => sum + 2 + width) <= columns;
}

function legendFor(table: string): string[] {
  const marks = [
    ['~', `~ is ${noClearDifference}.`],
    ['n/a', 'n/a is not offered.'],
    [' !', '! has a fault.'],
  ];
  return marks.filter(([mark]) => table.includes(mark)).map(([, meaning]) => meaning);
}

function readingText(reading: Reading, terminal: Terminal): string {
  const { placing, wins, cell } = reading;
  if (cell?.status === 'not-offered') return terminal.dim('n/a');
  if (placing === undefined) return terminal.yellow(absenceText(reading));
  if (wins) return terminal.bold(terminal.green('best'));
  const ratio = briefRatio(placing.ratio);
  if (placing.tied) return terminal.green(`~${ratio}`);
  return placing.ratio.value >= 10 ? terminal.dim(ratio) : ratio;
}

function clipped(name: string, terminal: Terminal): string {
  return shortened(visible(name), Math.floor(terminal.columns * 0.35));
}

/** A table whose last cell moves to a line of its own in any row that would overflow. */
function fitted(rows: string[][], align: string, { columns }: Terminal): string[] {
  const starts = terminalTable(
    rows.map((row) => row.slice(0, -1)),
    align,
  );
  return terminalTable(rows, align).flatMap((line, i) => {
    if (stringWidth(line) <= columns) return line;
    const last = rows[i].at(-1) ?? '';
    return [starts[i], ' '.repeat(Math.max(2, columns - stringWidth(last))) + last];
  });
}

/** Cuts a wide table into the fewest tables that fit, evenly, each with the first column. */
function inBands(rows: string[][], columns: number): string[][][] {
  const count = rows[0].length - 1;
  for (let bands = 1; ; bands++) {
    const edge = (band: number): number => 1 + Math.ceil((band * count) / bands);
    const cut = Array.from({ length: bands }, (_, band) =>
      rows.map((row) => [row[0], ...row.slice(edge(band), edge(band + 1))]),
    );
    if (bands >= count || cut.every((band) => fits(band, columns))) return cut;
  }
}
