import type { Rank } from '../../benchmarks/results/ranking.ts';
import type { Comparison, MemoryCell } from '../../benchmarks/results/schema.ts';
import { groupBy } from '../../support/group.ts';
import { formatBytes, formatNanoseconds } from '../../support/numbers.ts';
import {
  type Blocks,
  type Column,
  lead,
  nameCell,
  strong,
  type Table,
  type TableCell,
  type TextSpan,
  table,
} from '../blocks.ts';
import { failureId } from '../check/report.ts';
import {
  briefRatio,
  intervalText,
  isUntimed,
  namesOf,
  noClearDifference,
  ratioText,
  statusText,
  ties,
} from '../wording.ts';
import { choose, type Grid, type GridRow, workloadsText } from './grid.ts';

export function memoryText(cell: MemoryCell | undefined): string {
  if (cell?.bytesPerKey !== undefined) return formatBytes(cell.bytesPerKey);
  return cell ? statusText(cell) : '';
}

/** Why a candidate has no overall rank. */
export function unrankedText({ readings }: GridRow, { columns }: Grid): string {
  const gaps = readings.filter(({ rank }, i) => !rank && !columns[i].otherKeys);
  return groupBy(gaps, ({ cell }) => statusText(cell))
    .map((same) => `${statusText(same[0].cell)} in ${same.length}`)
    .join(', ');
}

/** What the marks of these ranks mean, a sentence each. */
function tieLegend(ranks: readonly (Rank | undefined)[]): string[] {
  return Object.entries(ties)
    .filter(([verdict]) => ranks.some((each) => each?.verdict === verdict))
    .map(([, tie]) => `${tie.mark} is ${tie.meaning}.`);
}

const rankingColumns: (string | Column)[] = [
  'Candidate',
  'Ratio',
  ['95% interval', 'prose'],
  ['Speed', 'bars'],
  'Time',
  'Per key',
  ['Checks', 'names'],
];

export function rankingTable(grid: Grid): Blocks {
  const fastest = Math.min(...grid.rows.map(({ overall }) => overall?.nanoseconds ?? Infinity));
  const rows = grid.rows.map((row) => [
    nameCell(row),
    ...overallCells(row, grid),
    // Operations a second, so that one very slow candidate does not flatten the rest.
    { content: '', bar: row.overall && { share: fastest / row.overall.nanoseconds, series: row } },
    row.overall ? formatNanoseconds(row.overall.nanoseconds) : '',
    memoryText(row.memory),
    checksCell(row, grid),
  ]);
  const legend = tieLegend(grid.rows.map(({ overall }) => overall));
  if (grid.rows.some(({ partial }) => partial)) {
    legend.push('A ratio in brackets covers only the workloads that the candidate offers.');
  }
  return [table('Ranking', rankingColumns, rows), legend.length > 0 && lead(legend.join(' '))];
}

/** The overall ratio, and its interval. */
function overallCells(row: GridRow, grid: Grid): [TextSpan, string] {
  const { overall, partial } = row;
  if (partial) {
    return [
      strong(`(${briefRatio(partial.ratio)})`),
      `in ${partial.offered} of ${grid.basis.length}`,
    ];
  }
  if (!overall) return [{ text: 'unranked', tone: 'quiet' }, unrankedText(row, grid)];
  if (overall.verdict === 'fastest') return [strong('fastest', 'good'), ''];
  return [strong(markedRatio(overall)), intervalText(overall.ratio) || 'one sample'];
}

const markOf = ({ verdict }: Rank): string => ties[verdict]?.mark ?? '';
const markedRatio = (rank: Rank): string => markOf(rank) + briefRatio(rank.ratio.estimate);

function checksCell({ name, finding }: GridRow, { candidates }: Grid): TableCell {
  if (!finding) return { content: [{ text: '✓', tone: 'good' }, ' passed'], brief: 'passed' };
  const at = candidates.findIndex((each) => each.name === name && each.failures.length > 0);
  return {
    content: strong('Not recommended', 'bad'),
    detail: { text: finding, link: at < 0 ? undefined : failureId(at, 0) },
    brief: { text: 'FAILED', tone: 'bad' },
  };
}

/** For each workload, the map to use and why. */
export function winnerTable({ columns, comparison }: Grid): Table {
  const rows = columns.map((column) => {
    const choice = choose(comparison, column);
    if (choice === undefined) return [column.name, 'none', '', 'no sound map was measured'];
    const { pick, equal, unclear, runnerUp, smallest } = choice;
    const tied = [
      equal.length > 0 && `equal to ${namesOf(equal)}${smallest ? ', in less memory' : ''}`,
      unclear.length > 0 && `${noClearDifference} from ${namesOf(unclear)}`,
    ];
    const ahead = runnerUp
      ? `${runnerUp.candidate} takes ${ratioText(runnerUp.ratio)} as long`
      : 'no other was measured';
    const why = tied.filter(Boolean).join('; ') || ahead;
    return [column.name, pick.candidate, formatNanoseconds(pick.nanoseconds), why];
  });
  const why: Column = ['Against the rest (95% interval)', 'prose'];
  return table(
    'The map to use in each workload',
    ['Workload', ['Use', 'names'], 'Time', why],
    rows,
  );
}

/** A cell's shade is that of the first step that its ratio is below. */
const shades = [1.5, 3, 10, 100, Infinity];

export function ratioTable({ rows, columns }: Grid): Table {
  const key: Table['key'] = [
    ['best', '★ best'],
    ...Object.values(ties).map((tie): [string, string] => ['tied', `${tie.mark} ${tie.meaning}`]),
    ...shades.map((limit, i): [string, string] => [
      `shade-${i}`,
      limit === Infinity ? 'slower' : `under ${limit}×`,
    ]),
  ];
  return table(
    'Candidates by workload',
    ['Candidate', ...columns.map(({ name }) => name)],
    rows.map((row) => [nameCell(row), ...row.readings.map(readingCell)]),
    { look: 'ratios', key },
  );
}

export function ratioLegend({ rows }: Grid): Blocks {
  const readings = rows.flatMap((row) => row.readings);
  return lead(
    'Ratios are times as long as the fastest.',
    tieLegend(readings.map(({ rank }) => rank)).map((sentence) => ` ${sentence}`),
    readings.some(({ cell }) => cell?.status === 'not-offered') && ' n/a is not offered.',
    rows.some(({ finding }) => finding) && ' ✗ has a fault.',
  );
}

function readingCell({ cell, rank }: GridRow['readings'][number]): TableCell {
  if (rank === undefined) {
    const content = statusText(cell);
    const lacked = cell?.status === 'not-offered' && !isUntimed(cell);
    const brief = lacked ? ({ text: 'n/a', tone: 'quiet' } as const) : undefined;
    const shade = `absent ${cell?.status ?? ''}`;
    return { content, shade, brief: brief ?? { text: content, tone: 'warning' } };
  }
  const { ratio, verdict, nanoseconds } = rank;
  const time = formatNanoseconds(nanoseconds);
  if (verdict === 'fastest') {
    return {
      content: '★ best',
      detail: time,
      brief: strong('best', 'good'),
      shade: 'best',
      time: { nanoseconds, text: `★ ${time}` },
    };
  }
  const [mark, text] = [markOf(rank), markedRatio(rank)];
  return {
    content: text,
    detail: intervalText(ratio),
    brief: { text, tone: mark ? 'good' : ratio.estimate >= 10 ? 'quiet' : undefined },
    shade: mark ? 'tied' : `shade-${shades.findIndex((limit) => ratio.estimate < limit)}`,
    time: { nanoseconds, text: mark + time },
  };
}

/** Remarks on workloads and on single cells, with each that holds for several workloads said once. */
export function workloadNotes({ workloads, cells, memory, memoryAfterChurn = [] }: Comparison) {
  const noted = [
    ...cells,
    ...memory.map((cell) => ({ ...cell, workload: 'memory' })),
    ...memoryAfterChurn.map((cell) => ({ ...cell, workload: 'memory-after-churn' })),
  ].filter((cell) => cell.note !== undefined && (cell.status !== 'not-offered' || isUntimed(cell)));
  return [
    ...workloads.flatMap(({ name, otherKeys }) =>
      otherKeys ? `${name} runs on other keys (${otherKeys}), and does not count overall.` : [],
    ),
    ...groupBy(noted, ({ candidate, note }) => [candidate, note]).map((same) => {
      const [{ candidate, note }] = same;
      const where = workloadsText(same);
      return isUntimed(same[0]) ? `${candidate} was ${note}` : `${candidate}, in ${where}: ${note}`;
    }),
  ];
}
