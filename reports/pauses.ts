// The times of single calls, as a comparison and the gate both show them.

import type { Latency } from '../benchmarks/results/schema.ts';
import { formatNanoseconds } from '../support/numbers.ts';
import {
  type Blocks,
  type Chart,
  lead,
  nameCell,
  only,
  section,
  type Table,
  table,
  tabs,
} from './blocks.ts';
import { lineChart } from './charts/lines.ts';
import type { ChartSeries } from './charts/series.ts';

export const latencyColumns = ['p50', 'p99', 'p99.9', 'longest'];
const timesOf = ({ p50, p99, p999, max }: Latency): number[] => [p50, p99, p999, max];
export const latencyCells = (latency: Latency): string[] => timesOf(latency).map(formatNanoseconds);

/** Evenly spaced on a log axis. */
const places = [1, 10, 100, 1000];
const percentiles = {
  title: 'Percentile of single calls',
  values: places,
  ticks: places,
  format: (place: number): string => latencyColumns[places.indexOf(place)],
  padding: 1.3,
};

interface PauseTab {
  title: string;
  /** Those with no times of single calls are left out. */
  candidates: (ChartSeries & { latency: Latency | undefined })[];
}

/** A line for each candidate, from its median call to its longest. */
function pauseChart({ title: name, candidates }: PauseTab): Chart | undefined {
  const measured = candidates.flatMap(({ latency, ...series }) =>
    // A log axis has no zero.
    latency ? { ...series, latency, times: timesOf(latency).map((time) => Math.max(1, time)) } : [],
  );
  if (measured.length === 0) return undefined;
  const title = `${name}: single calls`;
  const rows = measured.map((line) => [nameCell(line), ...latencyCells(line.latency)]);
  const draw = (width: number): string =>
    lineChart(percentiles, 'Time of one call', measured, width);
  const figures = table(title, ['Candidate', ...latencyColumns], rows);
  return { kind: 'chart', title, series: measured, draw, table: figures };
}

/** The longest calls, and on the page a chart in each tab. `label` says what a tab is of. */
export function pauseSection(
  longest: Table,
  heading: string,
  label: string,
  all: PauseTab[],
): Blocks {
  const charts = all.map((tab) => ({ title: tab.title, blocks: pauseChart(tab) }));
  const shown = tabs('pauses', label, charts);
  const legend = lead(
    'The times of single calls: 99 in 100 take no longer than p99. A pause counts only where it recurs across processes. Rankings and verdicts rest on total time, which includes every pause.',
  );
  return (
    shown && section('Pauses', [legend, longest, only('html', section(heading, shown))], 'Pauses')
  );
}
