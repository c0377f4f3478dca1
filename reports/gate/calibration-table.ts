import { rateBounds } from '../../benchmarks/gate/calibration/binomial.ts';
import { type Case, cases, cellOf } from '../../benchmarks/gate/calibration/cases.ts';
import type { Calibration, CaseRecord } from '../../benchmarks/gate/calibration/record.ts';
import { pairedRatio } from '../../benchmarks/gate/paired-ratio.ts';
import { markdownCode, markdownTable, markdownText } from '../text/markdown.ts';
import { formatSeconds } from '../text/numbers.ts';
import { changeWithInterval } from './wording.ts';

const header = [
  'case',
  'flags',
  'measured change',
  'outcome',
  'rate',
  'inconclusive',
  'median run',
  'longest',
];

type Row = [subject: Case, record: CaseRecord];

/** The measured error rates, as Markdown. */
export function calibrationTable(calibration: Calibration): string {
  const rows = Object.entries(cases).flatMap(([name, subject]): Row[] =>
    calibration.cases[name]?.runs.length ? [[subject, calibration.cases[name]]] : [],
  );
  const machines = new Set(
    rows.map(([, { machine: m }]) => `${m.cpu}, ${m.cores} cores, ${m.platform}, Node ${m.node}`),
  );
  return [
    markdownTable([header, ...rows.map(cellsOf)]),
    smallestCaught(rows),
    `Measured on ${markdownText([...machines].join('; '))}.`,
  ].join('\n\n');
}

function cellsOf(row: Row): string[] {
  const [{ title, fault }, { flags, runs }] = row;
  const hits = hitsOf(row);
  const { low, high } = rateBounds(hits, runs.length);
  const pairs = runs.flatMap((run) => run.firstPairs);
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  return [
    title,
    markdownCode(flags.join(' ')),
    pairs.length < 2 ? '' : changeWithInterval(pairedRatio(pairs, { below: 0.025, above: 0.025 })),
    `${fault === 'none' ? 'failed' : 'caught'} ${hits} of ${runs.length}`,
    fault === 'none' ? `at most ${percent(high)}` : `at least ${percent(low)}`,
    String(runs.filter((run) => run.verdict === 'inconclusive').length),
    formatSeconds(seconds[seconds.length >> 1]),
    formatSeconds(seconds[seconds.length - 1]),
  ];
}

/** False alarms, or catches. A run that failed only for another cell has caught nothing. */
function hitsOf([{ fault }, { runs }]: Row): number {
  const cell = cellOf(fault);
  return runs.filter((run) => (cell ? run.failedCells.includes(cell) : run.verdict === 'failed'))
    .length;
}

function smallestCaught(rows: Row[]): string {
  const [smallest] = rows
    .flatMap((row) => {
      const [{ fault }, { runs, flags }] = row;
      const isReliable = runs.length >= 20 && hitsOf(row) >= 0.95 * runs.length;
      return typeof fault === 'object' && isReliable ? [{ ...fault, flags }] : [];
    })
    .sort((a, b) => a.slowdownPercent - b.slowdownPercent);
  const reliably = 'caught in at least 95% of 20 or more runs';
  if (smallest === undefined) return `No planted slowdown was ${reliably}.`;
  return `The smallest planted slowdown ${reliably} is ${smallest.slowdownPercent}%, with ${markdownCode(smallest.flags.join(' '))}.`;
}

function percent(rate: number): string {
  return `${(rate * 100).toFixed(1)}%`;
}
