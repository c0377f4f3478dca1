import { formatNanoseconds } from '../../support/numbers.ts';
import { type Axis, ChartFrame, labelOf, withoutZeros } from './frame.ts';
import { labelWidth, lineHeight, spreadOut } from './labels.ts';
import type { ChartSeries } from './series.ts';

export interface Line {
  series: ChartSeries;
  /** One for each of the axis's values. */
  times: (number | undefined)[];
}

/** A line for each candidate, named at its right end. */
export function lineChart(x: Axis, title: string, all: readonly Line[], width: number): string {
  const drawn = all.filter(({ times }) => times.some(Boolean));
  const labels = drawn.map(({ series }) => labelOf(series, width < 500 ? 13 : 30));
  const gap = width < 500 ? 14 : 26;
  const height = Math.max(width < 500 ? 340 : 420, drawn.length * lineHeight + 150);
  const frame = new ChartFrame({ width, height }, gap + Math.max(...labels.map(labelWidth)) + 4, {
    x,
    y: {
      title,
      values: drawn.flatMap(({ times }) => times.filter((time) => time !== undefined)),
      format: (time) => withoutZeros(formatNanoseconds(time)),
      padding: 1.4,
    },
  });
  const lines = drawn.map(({ times }) =>
    times.flatMap((time, i) => (time ? frame.at(x.values[i], time) : [])),
  );
  const ends = lines.map((points) => points[points.length - 1]);
  const { area } = frame;
  const heights = spreadOut(
    ends.map(({ y }) => y),
    area.y,
    area.y + area.height,
  );
  const right = area.x + area.width;
  // The best candidate comes first, and is drawn last so that it lies on top.
  for (const [i, { series }] of [...drawn.entries()].reverse()) {
    frame.line(series, lines[i]);
    frame.leader(series, [
      ends[i],
      { x: right, y: ends[i].y },
      { x: right + gap - 3, y: heights[i] },
    ]);
    frame.symbols(series, lines[i]);
    frame.label(series, labels[i], { x: right + gap, y: heights[i] });
  }
  return frame.svg();
}
