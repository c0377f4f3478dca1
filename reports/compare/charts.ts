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
import { type Cost, speedAgainstMemory } from '../charts/speed-against-memory.ts';
import { statusText } from '../wording.ts';
import { type Grid, itemOf } from './grid.ts';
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
  const lines = rows.flatMap((row) => {
    const found = bySize.map((atSize) => itemOf(row.name, atSize));
    if (found.every((cell) => cell === undefined || cell.status === 'not-offered')) return [];
    return { ...row, found, times: ranks.map((atSize) => itemOf(row.name, atSize)?.nanoseconds) };
  });
  const title = `${workload}: time against size`;
  const axis = { title: 'Keys in the map', values: sizes, format: formatCompact, padding: 1.15 };
  const headings = sizes.map((size) => `${formatCount(size)} keys`);
  const figures = lines.map((line) => [
    nameCell(line),
    ...line.times.map((time, i) => (time ? formatNanoseconds(time) : statusText(line.found[i]))),
  ]);
  return {
    kind: 'chart',
    title,
    series: lines,
    draw: (width) => lineChart(axis, 'Time per operation', lines, width),
    notes: lines.flatMap(({ name, found, times }) => {
      const at = found.findIndex((cell, i) => cell && times[i] === undefined);
      return at < 0 ? [] : `${name}: ${statusText(found[at])} at ${headings[at]}`;
    }),
    table: table(title, ['Candidate', ...headings], figures),
  };
}

/** Overall speed against memory, if any candidate has both. */
export function memoryChart(grid: Grid): Chart | undefined {
  const absent: string[] = [];
  const costs: Cost[] = [];
  const rows = grid.rows.map((row) => {
    const [nanoseconds, bytesPerKey] = [row.overall?.nanoseconds, row.memory?.bytesPerKey];
    if (nanoseconds === undefined || bytesPerKey === undefined) absent.push(row.name);
    else costs.push({ ...row, nanoseconds, bytesPerKey });
    return [
      nameCell(row),
      nanoseconds === undefined ? unrankedText(row, grid) : formatNanoseconds(nanoseconds),
      memoryText(row.memory),
      bytesPerKey === undefined ? '' : formatBytes(bytesPerKey * grid.comparison.dataset.size),
    ];
  });
  if (costs.length === 0) return undefined;
  const title = 'Overall time against bytes per key';
  const note = `Not drawn, for want of an overall time or a size: ${absent.join(', ')}`;
  const columns = ['Candidate', 'Time per operation', 'Bytes per key', 'Memory in all'];
  return {
    kind: 'chart',
    title,
    series: costs,
    draw: (width) => speedAgainstMemory(costs, width),
    notes: absent.length > 0 ? [note] : [],
    table: table(title, columns, rows),
  };
}
