import { geometricMean } from '../../benchmarks/statistics/interval.ts';
import { formatCount, formatNanoseconds } from '../../support/numbers.ts';
import type { Grid, GridRow } from './grid.ts';
import { absenceText } from './wording.ts';

/** Time against size in one workload. */
export interface Growth {
  workload: string;
  sizes: number[];
  /** `times` has a number for each size that was measured, and `texts` a word for every size. */
  series: { row: GridRow; times: (number | undefined)[]; texts: string[] }[];
}

/** The workloads that were measured at more than one size. */
export function growthsOf({ results, rows }: Grid): Growth[] {
  const { workloads, cells, sweep } = results.comparison;
  return workloads.flatMap(({ name: workload }) => {
    const own = [...sweep, ...cells].filter((cell) => cell.workload === workload);
    const sizes = [...new Set(own.map(({ size }) => size))].sort((a, b) => a - b);
    const series = rows.flatMap((row) => {
      const found = sizes.map((size) =>
        own.find((c) => c.candidate === row.name && c.size === size),
      );
      if (found.every((cell) => cell === undefined || cell.status === 'not-offered')) return [];
      const times = found.map((cell) =>
        cell?.samples.length ? geometricMean(cell.samples) : undefined,
      );
      const texts = times.map((time, i) =>
        time ? formatNanoseconds(time) : absenceText({ cell: found[i] }),
      );
      return { row, times, texts };
    });
    const swept = sweep.some((cell) => cell.workload === workload && cell.samples.length > 0);
    return swept && sizes.length > 1 ? { workload, sizes, series } : [];
  });
}

export function sizeHeadings({ sizes }: Growth): string[] {
  return sizes.map((size) => `${formatCount(size)} keys`);
}
