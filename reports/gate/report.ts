import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell } from '../../benchmarks/gate/schema.ts';
import { failsGate, leavesDoubt } from '../../benchmarks/gate/verdict.ts';
import { geometricMean } from '../../benchmarks/statistics/interval.ts';
import { isMemory } from '../../benchmarks/workloads/memory-names.ts';
import { groupBy } from '../../support/group.ts';
import { formatBytes, formatCount, formatNanoseconds } from '../../support/numbers.ts';
import {
  type Block,
  type BlockReport,
  type Blocks,
  code,
  lead,
  list,
  only,
  paragraph,
  section,
  table,
} from '../blocks.ts';
import { checkNotes } from '../check/coverage.ts';
import { inferredMethods } from '../check/inferred.ts';
import { correctnessSection } from '../check/report.ts';
import { latencyCells, latencyColumns, pauseSection } from '../pauses.ts';
import { isLongPause, longestFirst, methodSection } from '../wording.ts';
import { findingsOf, type GateFinding, headline, sectionsOf } from './findings.ts';
import { change, interval, offeredCells, scope, verdictWord } from './wording.ts';

/** A reviewer stops reading after a few findings, and GitHub drops a step summary of over 1 MiB. */
const mostSpelledOut = { summary: 5, full: 12 };
const longestEvidence = 4000;
/** The most rows that the terminal gives to one map. */
const mostRows = 10;
const mostPausesOfMap = 3;

/** The verdict, then its reasons, and last the figures. */
export function gateReport(results: GateResults): BlockReport {
  const { verdict, cells } = results.gate;
  const notes = [...results.gate.notes, ...checkNotes(results.candidates)];
  const inferred = inferredMethods(results.candidates);
  const [verdictText, grounds] = headline(results);
  const compared = lead(scope(results));
  const opening: Block = {
    kind: 'opening',
    headline: verdictText,
    rest: grounds,
    tone: ({ passed: 'good', failed: 'bad', inconclusive: 'warning' } as const)[verdict],
    blocks: compared,
  };
  const findings = sectionsOf(findingsOf(results));
  const maps = groupBy(offeredCells(cells), mapTitle);
  const pauses = pausesOf(maps);
  return {
    title: `${verdictText} ${grounds}`,
    summary: [
      opening,
      findings.map(([title, some]) => section(title, findingBlocks(some, mostSpelledOut.summary))),
      notes.map((note) => paragraph(`Note: ${note}`)),
      inferred,
      maps.map(changedCells),
      pauses.table,
    ],
    full: [
      only('html', opening),
      only('markdown', compared),
      findings.map(([title, some]) =>
        section(title, findingBlocks(some, mostSpelledOut.full, shortened), title),
      ),
      section('Notes', [list(notes), only('markdown', inferred)], 'Notes'),
      pauses.section,
      maps.length > 0 && everyCell(maps),
      only('html', results.candidates.length > 0 && correctnessSection(results)),
      only('html', methodSection(results)),
    ],
  };
}

function everyCell(maps: readonly GateCell[][]): Blocks {
  const blocks = maps.map((own) => section(mapTitle(own[0]), cellTable(own)));
  const units = 'time per operation, and bytes per key';
  return [
    only('markdown', { kind: 'fold', bulky: true, summary: `Every cell: ${units}`, blocks }),
    only(
      'html',
      section('Every cell', [lead(`Base and head give the ${units}.`), blocks], 'Cells'),
    ),
  ];
}

/** The first findings with their evidence, and the others in a list, with one item for a map's cells. */
function findingBlocks(all: GateFinding[], most: number, cut = (text: string) => text): Blocks {
  const [first, rest] = [all.slice(0, most), all.slice(most)];
  const regressions = rest.filter(({ ratio }) => ratio);
  const byMap = groupBy(regressions, ({ map }) => map).map((own) => {
    const cells = own.map(({ subject, ratio = 1 }) => `${subject} (${change(ratio)})`);
    return `${own[0].map} also fails in ${cells.join(', ')}.`;
  });
  return [
    first.map(({ sentence, evidence }) => [
      paragraph(sentence),
      evidence !== undefined && code(cut(evidence), 'the evidence'),
    ]),
    list([...rest.filter(({ ratio }) => !ratio).map(({ sentence }) => sentence), ...byMap]),
  ];
}

/** Keeps the end too, which has the failing step and the command. */
function shortened(evidence: string): string {
  if (evidence.length <= longestEvidence) return evidence;
  const half = longestEvidence / 2;
  return `${evidence.slice(0, half)}\n  // ... the rest is in results.json\n${evidence.slice(-half)}`;
}

function mapTitle({ map, size, dataset }: GateCell): string {
  return `${map}, ${formatCount(size)} keys (${dataset})`;
}

/** One map's table. Of many cells it has the greatest changes, and a sentence has the rest. */
function changedCells(cells: GateCell[]): Block {
  const title = mapTitle(cells[0]);
  if (cells.length <= mostRows) return section(title, cellTable(cells));
  const estimate = ({ ratio }: GateCell): number => ratio?.estimate ?? Number.MAX_VALUE;
  const size = (cell: GateCell): number => Math.abs(Math.log(estimate(cell)));
  const within = cells.filter(({ verdict }) => verdict === 'within');
  const changed = cells.filter((cell) => !within.includes(cell)).sort((a, b) => size(b) - size(a));
  const ends = within
    .filter(({ ratio }) => ratio)
    .sort((a, b) => estimate(a) - estimate(b))
    .filter((_, i, all) => i === 0 || i === all.length - 1)
    .map((cell) => `${change(estimate(cell))} (${cell.workload})`);
  const range = ends.length > 0 ? `: ${ends.join(' to ')}` : '';
  return section(title, [
    cellTable(changed.slice(0, mostRows)),
    paragraph(
      `${within.length} of ${cells.length} cells stayed within the threshold${range}. Every cell is in report.md.`,
    ),
  ]);
}

function cellTable(cells: readonly GateCell[]): Block {
  const rows = cells.map((cell) => {
    const { workload, ratio, pairs, confirmation } = cell;
    const format = isMemory(workload) ? formatBytes : formatNanoseconds;
    const base = geometricMean((confirmation.length > 0 ? confirmation : pairs).map(([it]) => it));
    // Head is shown as the base times the estimate, so that the row agrees with itself.
    const figures = ratio
      ? [format(base), format(base * ratio.estimate), change(ratio.estimate), interval(ratio)]
      : ['', '', '', ''];
    const text = cell.accepted === undefined ? verdictWord(cell) : 'accepted';
    const tone = failsGate(cell) ? 'bad' : leavesDoubt(cell) ? 'warning' : undefined;
    const rounds = `${pairs.length + confirmation.length}`;
    return [workload, ...figures, rounds, { text, tone } as const];
  });
  const figures = ['base', 'head', 'change', 'interval', 'pairs'];
  return table('Cells', ['workload', ...figures, ['verdict', 'names']], rows);
}

/** For each map, the workload with head's longest call, and those in which a long pause has doubled. */
function notablePauses(cells: readonly GateCell[]) {
  return longestFirst(cells)
    .filter(
      ({ latency, baseLatency }, i) =>
        i === 0 || (isLongPause(latency) && baseLatency && latency.max >= 2 * baseLatency.max),
    )
    .slice(0, mostPausesOfMap);
}

function pausesOf(maps: readonly GateCell[][]): { table: Block; section: Blocks } {
  const cells = maps.flatMap(notablePauses);
  const rows = cells.map(({ map, workload, latency, baseLatency }) => [
    `${map} ${workload}`,
    ...latencyCells(latency),
    baseLatency ? formatNanoseconds(baseLatency.max) : '',
  ]);
  const tabs = cells.map(({ map, workload, latency, baseLatency }) => ({
    title: `${map} ${workload}`,
    candidates: [
      { name: 'head', index: 1, latency },
      { name: 'base', index: 0, latency: baseLatency },
    ],
  }));
  const longest = table(
    'The longest calls',
    ['Pauses at head', ...latencyColumns, 'at base'],
    rows,
  );
  return { table: longest, section: pauseSection(longest, 'Head against base', 'Cell', tabs) };
}
