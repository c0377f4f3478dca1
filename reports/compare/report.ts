import type { Comparison, Results } from '../../benchmarks/results/schema.ts';
import type { CheckResult } from '../../properties/result.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import {
  type Block,
  type BlockReport,
  type Blocks,
  code,
  facts,
  lead,
  list,
  nameCell,
  only,
  paragraph,
  section,
  type Table,
  table,
  tabs,
} from '../blocks.ts';
import { checkNotes } from '../check/coverage.ts';
import { inferredMethods } from '../check/inferred.ts';
import { checkOpening, correctnessSection, counterexamples } from '../check/report.ts';
import { latencyCells, latencyColumns, pauseSection } from '../pauses.ts';
import {
  datasetText,
  isPartial,
  longestFirst,
  methodSection,
  noClearDifference,
  profileFacts,
  runFacts,
  shardNotice,
} from '../wording.ts';
import { advise } from './advice.ts';
import { memoryChart, sizeChart } from './charts.ts';
import { type Grid, gridOf } from './grid.ts';
import {
  memoryText,
  rankingTable,
  ratioLegend,
  ratioTable,
  winnerTable,
  workloadNotes,
} from './tables.ts';

export function compareReport(results: Results, comparison: Comparison): BlockReport {
  const whole = !isPartial(results);
  const grid = gridOf({ ...results, comparison }, whole);
  return {
    title: `Maps compared on ${datasetText(comparison.dataset)}`,
    summary: [whole && [advice(grid, true), rankingTable(grid)], details(results, grid, whole)],
    full: [
      whole ? advice(grid, false) : checkOpening(results, 'Part of a comparison'),
      grid.rows.some(({ overall }) => overall) && rankingSection(grid),
      workloadSection(grid),
      pauses(grid),
      sizeSection(grid),
      memorySection(grid),
      correctnessSection(results),
      keySection(comparison),
      methodSection(results, howMeasured(results, comparison), peersLeftOut(comparison)),
    ],
  };
}

/** What the terminal shows after the advice and the ranking. */
function details(results: Results, grid: Grid, whole: boolean): Blocks {
  const { comparison, candidates, rows, columns } = grid;
  const from = (...origins: string[]): CheckResult[] =>
    candidates.filter(({ name }) =>
      comparison.entrants.some((each) => each.name === name && origins.includes(each.origin)),
    );
  const own = from('built-in', 'file');
  const steps = counted(Math.min(...candidates.map(({ coverage }) => coverage.steps)), 'step');
  const depth = `at least ${steps} a candidate; mapcheck check goes deeper`;
  return [
    columns.length > (whole ? 1 : 0) && [winnerTable(grid), ratioTable(grid), ratioLegend(grid)],
    longestCalls(grid),
    churnTable(grid),
    list([
      ...rows.flatMap(({ name, finding }) =>
        finding ? `${name} is not recommended: ${finding}.` : [],
      ),
      ...workloadNotes(comparison),
      ...checkNotes(from('file')),
      ...comparison.dataset.notes,
      ...comparison.leftOut.map(({ name, install }) => `${name} is not installed: ${install}`),
    ]),
    inferredMethods(own),
    counterexamples(own, results.seed),
    facts([
      ['Keys', datasetText(comparison.dataset)],
      ['Checks', candidates.length > 0 ? depth : undefined],
      ...runFacts(results),
    ]),
    shardNotice(results),
  ];
}

function advice(grid: Grid, compact: boolean): Block {
  const { headline, rest, reasons, importLine, exceptions } = advise(grid);
  const { comparison, rows, columns } = grid;
  const scope = [
    datasetText(comparison.dataset),
    counted(rows.length, 'candidate'),
    columns.length === 1 ? columns[0].name : counted(columns.length, 'workload'),
  ];
  return {
    kind: 'opening',
    context: scope.join(' · '),
    headline,
    rest,
    blocks: [
      (compact ? [reasons.join(' ')] : reasons).map((text) => paragraph(text)),
      !!importLine && code(importLine, 'the import line', 'js'),
    ],
    aside: { title: 'When the answer would change', items: exceptions },
  };
}

function rankingSection(grid: Grid): Block {
  const { basis } = grid;
  const scope =
    basis.length === 1 ? `in ${basis[0]}` : `as the geometric mean of ${basis.length} workloads`;
  const text = `Time per operation, ${scope}. A ratio of 2× takes twice as long as the fastest sound candidate.`;
  return section('Ranking', [lead(text), rankingTable(grid)], 'Ranking');
}

function workloadSection(grid: Grid): Block {
  const operations = facts(grid.columns.map(({ name, description }) => [name, description]));
  const legend = 'Times as long as the fastest at each workload, with the 95% interval';
  const blocks: Blocks = [
    only('html', lead(`${legend} below. Choose a heading to sort by it.`)),
    only('markdown', lead(`${legend}.`)),
    ratioTable(grid),
    only('markdown', ratioLegend(grid)),
    list(workloadNotes(grid.comparison)),
    section('The map to use', winnerTable(grid)),
    { kind: 'fold', summary: 'What one operation is', blocks: operations },
  ];
  return section('By workload', blocks, 'Workloads');
}

/** Each candidate's single calls, in the workload that has its longest. */
function longestCalls({ rows }: Grid): Table {
  const longest = rows.flatMap((row) =>
    longestFirst(row.readings.flatMap(({ cell }) => cell ?? []))
      .slice(0, 1)
      .map(({ workload, latency }) => [nameCell(row), workload, ...latencyCells(latency)]),
  );
  return table('The longest calls', ['Pauses', ['Worst in', 'names'], ...latencyColumns], longest);
}

function pauses(grid: Grid): Blocks {
  const charts = grid.columns.map(({ name }, i) => ({
    title: name,
    candidates: grid.rows.map((row) => ({ ...row, latency: row.readings[i].cell?.latency })),
  }));
  return pauseSection(longestCalls(grid), 'In each workload', 'Workload', charts);
}

function sizeSection(grid: Grid): Block {
  const { workloads } = grid.comparison;
  const charts = workloads.map(({ name }) => ({ title: name, blocks: sizeChart(grid, name) }));
  const shown = tabs('growth', 'Workload', charts);
  const text = shown
    ? 'Both scales are logarithmic, and lower is faster. A flat line does not slow down as the map grows.'
    : 'This run measured one size only.';
  return section('Time against size', [only('html', lead(text)), shown], 'Size');
}

function churnTable({ rows }: Grid): Block {
  const churned = rows.filter(({ afterChurn }) => afterChurn);
  return table(
    'Memory after churn',
    ['Bytes per key', 'memory', 'memory-after-churn'],
    churned.map((row) => [nameCell(row), memoryText(row.memory), memoryText(row.afterChurn)]),
  );
}

function memorySection(grid: Grid): Block {
  const chart = memoryChart(grid);
  const [churned] = grid.comparison.memoryAfterChurn ?? [];
  const legend = 'The lower left is best. Memory leaves out the keys themselves.';
  const churn =
    churned &&
    section('After churn', [
      lead(
        `For memory-after-churn, ${formatCount(churned.size)} keys were set one at a time, and then each was deleted and set again several times.`,
      ),
      churnTable(grid),
    ]);
  const blocks = [chart && [only('html', lead(legend)), chart], churn];
  return section('Speed against memory', blocks, 'Memory');
}

function keySection({ dataset }: Comparison): Block {
  const text = `Measured on ${datasetText(dataset)}. This report holds their shape, and none of the keys.`;
  const blocks = [lead(text), facts(profileFacts(dataset.profile)), list(dataset.notes)];
  return section('Keys', blocks, 'Keys');
}

function peersLeftOut({ leftOut }: Comparison): Block {
  const items = leftOut.map(({ name, install }) => [`${name}: `, { text: install, code: true }]);
  return section('Peers that are not installed', list(items));
}

function howMeasured({ method }: Results, { cells, access, quick }: Comparison): Blocks {
  const counts = cells.map(({ samples }) => samples.length).filter((count) => count > 0);
  const [least, most] = [Math.min(...counts), Math.max(0, ...counts)];
  const samples = least < most ? `${least} to ${most} samples` : counted(most, 'sample');
  const sampling = method
    ? 'Each round starts a fresh process for each candidate. They stay alive together, and take turns in short slices in a random order. A sample is the total time of one process, collection and rebuilding included.'
    : 'Each sample comes from a fresh process that has loaded one candidate, and candidates take turns in a seeded order.';
  return [
    `${sampling} A measured cell has ${samples}${quick ? ', since this is a --quick run' : ''}. Set-up is not timed, and access to keys is ${access}. Every answer feeds a checksum, so a wrong map gets no ranking.`,
    `A time is the geometric mean of its samples. A ratio is that time over the time of the fastest candidate with no fault, with a 95% interval${method ? ' from the ratios within rounds' : ''}. Maps are equal where the ratio is within 5% and its interval within 10%; the one with less memory is then chosen. Where a wider interval takes in 1, there is ${noClearDifference}.`,
    'Memory is the heap plus array buffers after collection, less the keys themselves.',
  ].map((text) => paragraph(text));
}
