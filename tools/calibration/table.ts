import { pairedRatio } from '../../benchmarks/gate/paired-ratio.ts';
import { changeWithInterval } from '../../reports/gate/wording.ts';
import { markdownCode, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { formatSeconds } from '../../support/numbers.ts';
import { rateBounds } from './binomial.ts';
import { type Case, cases } from './cases.ts';
import type { Calibration, CaseRecord } from './record.ts';
import { hitsOf, reliably } from './tally.ts';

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

function cellsOf([{ title, fault }, { flags, runs }]: Row): string[] {
  const hits = hitsOf(fault, runs);
  const { low, high } = rateBounds(hits, runs.length);
  const pairs = runs.flatMap((run) => run.firstPairs);
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  return [
    title,
    flags.length === 0 ? 'none' : markdownCode(flags.join(' ')),
    pairs.length < 2 ? '' : changeWithInterval(pairedRatio(pairs, { below: 0.025, above: 0.025 })),
    `${fault === 'none' ? 'failed' : 'caught'} ${hits} of ${runs.length}`,
    fault === 'none' ? `at most ${percent(high)}` : `at least ${percent(low)}`,
    String(runs.filter((run) => run.verdict === 'inconclusive').length),
    formatSeconds(seconds[seconds.length >> 1]),
    formatSeconds(seconds[seconds.length - 1]),
  ];
}

function smallestCaught(rows: Row[]): string {
  const [smallest] = rows
    .flatMap(([{ fault }, { runs, flags }]) => {
      const isReliable =
        runs.length >= reliably.runs && hitsOf(fault, runs) >= reliably.share * runs.length;
      return typeof fault === 'object' && isReliable ? [{ ...fault, flags }] : [];
    })
    .sort((a, b) => a.slowdownPercent - b.slowdownPercent);
  const caught = `caught in at least ${reliably.share * 100}% of ${reliably.runs} or more runs`;
  if (smallest === undefined) return `No planted slowdown was ${caught}.`;
  return `The smallest planted slowdown ${caught} is ${smallest.slowdownPercent}%, with ${markdownCode(smallest.flags.join(' '))}.`;
}

function percent(rate: number): string {
  return `${(rate * 100).toFixed(1)}%`;
}
