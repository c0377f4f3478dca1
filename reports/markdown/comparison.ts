import { formatNanoseconds } from '../../support/numbers.ts';
import { advise } from '../advice.ts';
import { wordAdvice } from '../advice-wording.ts';
import { markdownBlock, markdownCode, markdownTable, markdownText } from '../text/markdown.ts';
import type { Grid, GridRow, Reading } from '../view/grid.ts';
import { growthsOf, sizeHeadings } from '../view/sizes.ts';
import {
  absenceText,
  cellNotes,
  datasetText,
  memoryText,
  noClearDifference,
  otherKeysNotes,
  partialNotes,
  placeWords,
  profileFacts,
  ratioText,
  winnerCells,
} from '../view/wording.ts';
import { factList, section, textList, textTable } from './blocks.ts';

export function adviceBlocks({ results }: Grid): string[] {
  const advice = advise(results);
  const { headline, reasons, exceptions } = wordAdvice(advice, results.comparison);
  return [
    `**${markdownText(headline)}**`,
    markdownText(reasons.join(' ')),
    ...(advice.importLine ? [markdownBlock(advice.importLine, 'js')] : []),
    ...section('When the answer would change:', textList(exceptions)),
  ];
}

export function speedBlocks(grid: Grid): string[] {
  const { comparison } = grid.results;
  const winners = [
    ['Workload', 'Fastest', 'Time', 'Runner-up', 'Ratio (95% interval)'],
    ...grid.columns.map(winnerCells),
  ];
  const growths = growthsOf(grid).flatMap((growth) => [
    `### ${markdownText(growth.workload)}`,
    textTable(
      [
        ['Candidate', ...sizeHeadings(growth)],
        ...growth.series.map(({ row, texts }) => [row.name, ...texts]),
      ],
      'lr',
    ),
  ]);
  const leftOut = comparison.leftOut.map(
    ({ name, install }) => `- ${markdownText(name)}: ${markdownCode(install)}`,
  );
  return [
    ...section('## Overall', grid.overall ? overallTable(grid) : '', ...partialNotes(grid)),
    ...section(
      '## By workload',
      textTable(winners, 'llrll'),
      `Times as long as the fastest, with 95% intervals. ≈ is ${noClearDifference}.`,
      ratioTable(grid),
      textList([...otherKeysNotes(grid), ...cellNotes(comparison)]),
      textTable(
        [['Workload', 'One operation'], ...grid.columns.map((c) => [c.name, c.description])],
        'l',
      ),
    ),
    ...section('## Time against size', ...growths),
    ...section('## Peers that are not installed', leftOut.join('\n')),
  ];
}

export function keyBlocks({ results }: Grid): string[] {
  const { dataset } = results.comparison;
  const text = markdownText([`Measured on ${datasetText(dataset)}.`, ...dataset.notes].join(' '));
  return section('## Keys', text, factList(profileFacts(dataset.profile)));
}

function overallTable(grid: Grid): string {
  const rows = grid.rows.map((row) => {
    const { time, ratio, interval, tie } = placeWords(row, grid);
    const checks = row.finding ? `not recommended: ${row.finding}` : 'passed';
    return [row.name, time, ratio, tie ? `${interval}, ${tie}` : interval, memoryText(row), checks];
  });
  const header = ['Candidate', 'Time', 'Ratio', '95% interval', 'Memory a key', 'Checks'];
  return textTable([header, ...rows], 'lrrlrl');
}

function ratioTable({ rows, columns }: Grid): string {
  const name = (row: GridRow): string =>
    markdownText(row.name) + (row.finding ? ' (has a fault)' : '');
  return markdownTable(
    [
      ['Candidate', ...columns.map((column) => markdownText(column.name))],
      ...rows.map((row) => [name(row), ...row.readings.map(readingText)]),
    ],
    'lr',
  );
}

function readingText(reading: Reading): string {
  const { placing, wins } = reading;
  if (placing === undefined) return absenceText(reading);
  if (wins) return `**${formatNanoseconds(placing.nanoseconds)}**`;
  return (placing.tied ? '≈ ' : '') + ratioText(placing.ratio);
}
