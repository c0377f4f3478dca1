import type { Latency } from '../../benchmarks/results/schema.ts';
import { type Chart, nameCell, table } from '../blocks.ts';
import { latencyCells, latencyColumns } from '../wording.ts';
import { lineChart } from './lines.ts';
import type { ChartSeries } from './series.ts';

/** Evenly spaced on a log axis. */
const places = [1, 10, 100, 1000];

/** A line for each candidate, from its median call to its longest. */
export function pauseChart(
  title: string,
  measured: readonly { series: ChartSeries; latency: Latency }[],
): Chart {
  const axis = {
    title: 'Percentile of single calls',
    values: places,
    ticks: places,
    format: (place: number): string => latencyColumns[places.indexOf(place)],
    padding: 1.3,
  };
  const lines = measured.map(({ series, latency: { p50, p99, p999, max } }) => ({
    series,
    // A log axis has no zero.
    times: [p50, p99, p999, max].map((time) => Math.max(1, time)),
  }));
  const rows = measured.map(({ series, latency }) => [nameCell(series), ...latencyCells(latency)]);
  return {
    kind: 'chart',
    title,
    series: measured.map(({ series }) => series),
    draw: (width) => lineChart(axis, 'Time of one call', lines, width),
    table: table(title, ['Candidate', ...latencyColumns], rows),
  };
}
