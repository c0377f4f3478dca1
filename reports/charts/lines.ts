import { formatNanoseconds } from '../../support/numbers.ts';
import { type Axis, ChartFrame, labelOf } from './frame.ts';
import { labelWidth, lineHeight, spreadOut } from './labels.ts';
import type { ChartSeries } from './series.ts';

export interface Line extends ChartSeries {
  /** One for each of the axis's values. */
  times: (number | undefined)[];
}

/** A line for each candidate, named at its right end. */
export function lineChart(x: Axis, title: string, all: readonly Line[], width: number): string {
  const drawn = all.filter(({ times }) => times.some(Boolean));
  const labels = drawn.map((line) => labelOf(line, width < 500 ? 13 : 30));
  const gap = width < 500 ? 14 : 26;
  const height = Math.max(width < 500 ? 340 : 420, drawn.length * lineHeight + 150);
  const values = drawn.flatMap(({ times }) => times.filter((time) => time !== undefined));
  const y = { title, values, format: formatNanoseconds, padding: 1.4 };
  const marginRight = gap + Math.max(...labels.map(labelWidth)) + 4;
  const frame = new ChartFrame({ width, height }, marginRight, { x, y });
  const lines = drawn.map(({ times }) =>
    times.flatMap((time, i) => (time ? frame.at(x.values[i], time) : [])),
  );
  const { area } = frame;
  const wanted = lines.map((points) => points[points.length - 1].y);
  const heights = spreadOut(wanted, area.y, area.y + area.height);
  const right = area.x + area.width;
  // The best candidate comes first, and is drawn last so that it lies on top.
  for (const [i, series] of [...drawn.entries()].reverse()) {
    const end = lines[i][lines[i].length - 1];
    frame.line(series, lines[i]);
    frame.leader(series, [end, { x: right, y: end.y }, { x: right + gap - 3, y: heights[i] }]);
    frame.symbols(series, lines[i]);
    frame.label(series, labels[i], { x: right + gap, y: heights[i], textAnchor: 'start' });
  }
  return frame.svg();
}
