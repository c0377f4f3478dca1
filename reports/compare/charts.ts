import { rank } from '../../benchmarks/results/ranking.ts';
import { groupBy } from '../../support/group.ts';
import {
  formatBytes,
  formatCompact,
  formatCount,
  formatNanoseconds,
} from '../../support/numbers.ts';
import { type Chart, nameCell, table } from '../blocks.ts';
import { lineChart } from '../charts/lines.ts';
import { speedAgainstMemory } from '../charts/speed-against-memory.ts';
import { statusText } from '../wording.ts';
import type { Grid } from './grid.ts';
import { memoryText, unrankedText } from './tables.ts';

/** Time against size, if the workload was measured at more than one. */
export function sizeChart({ comparison, rows }: Grid, workload: string): Chart | undefined {
  const { cells, sweep } = comparison;
  const own = [...sweep, ...cells].filter((cell) => cell.workload === workload);
  const bySize = groupBy(own, ({ size }) => size).sort(([a], [b]) => a.size - b.size);
  const swept = sweep.some((cell) => cell.workload === workload && cell.samples.length > 0);
  if (!swept || bySize.length < 2) return undefined;
  const sizes = bySize.map(([{ size }]) => size);
  const ranks = bySize.map((atSize) => rank(atSize, [workload], new Set()).ranks);
  const lines = rows.flatMap((series) => {
    const isOwn = ({ candidate }: { candidate: string }): boolean => candidate === series.name;
    const found = bySize.map((atSize) => atSize.find(isOwn));
    if (found.every((cell) => cell === undefined || cell.status === 'not-offered')) return [];
    return { series, found, times: ranks.map((atSize) => atSize.find(isOwn)?.nanoseconds) };
  });
  const title = `${workload}: time against size`;
  const axis = { title: 'Keys in the map', values: sizes, format: formatCompact, padding: 1.15 };
  return {
    kind: 'chart',
    title,
    series: lines.map(({ series }) => series),
    draw: (width) => lineChart(axis, 'Time per operation', lines, width),
    notes: lines.flatMap(({ series, found, times }) => {
      const at = found.findIndex((cell, i) => cell && times[i] === undefined);
      if (at < 0) return [];
      return `${series.name}: ${statusText(found[at])} at ${formatCount(sizes[at])} keys`;
    }),
    table: table(
      title,
      ['Candidate', ...sizes.map((size) => `${formatCount(size)} keys`)],
      lines.map(({ series, found, times }) => [
        nameCell(series),
        ...times.map((time, i) => (time ? formatNanoseconds(time) : statusText(found[i]))),
      ]),
    ),
  };
}

/** Overall speed against memory, if any candidate has both. */
export function memoryChart(grid: Grid): Chart | undefined {
  const costs = grid.rows.flatMap((series) => {
    const [nanoseconds, bytesPerKey] = [series.overall?.nanoseconds, series.memory?.bytesPerKey];
    if (nanoseconds === undefined || bytesPerKey === undefined) return [];
    return { series, nanoseconds, bytesPerKey };
  });
  if (costs.length === 0) return undefined;
  const series = costs.map((cost) => cost.series);
  const absent = grid.rows.filter((row) => !series.includes(row)).map(({ name }) => name);
  const rows = grid.rows.map((row) => {
    const bytes = row.memory?.bytesPerKey;
    return [
      nameCell(row),
      row.overall ? formatNanoseconds(row.overall.nanoseconds) : unrankedText(row, grid),
      memoryText(row.memory),
      bytes === undefined ? '' : formatBytes(bytes * grid.comparison.dataset.size),
    ];
  });
  const title = 'Overall time against bytes per key';
  const note = `Not drawn, for want of an overall time or a size: ${absent.join(', ')}`;
  return {
    kind: 'chart',
    title,
    series,
    draw: (width) => speedAgainstMemory(costs, width),
    notes: absent.length > 0 ? [note] : [],
    table: table(
      title,
      ['Candidate', 'Time per operation', 'Bytes per key', 'Memory in all'],
      rows,
    ),
  };
}
