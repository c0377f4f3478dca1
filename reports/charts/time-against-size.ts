import { formatCompact, formatNanoseconds } from '../../support/numbers.ts';
import type { Growth } from '../view/sizes.ts';
import { Frame, labelOf, withoutZeros } from './frame.ts';
import { labelWidth, lineHeight, spreadOut } from './labels.ts';

/** A line for each candidate, named at its right end. */
export function timeAgainstSize({ sizes, series }: Growth, width: number): string {
  const drawn = series.filter(({ times }) => times.some(Boolean));
  const labels = drawn.map(({ row }) => labelOf(row, width < 500 ? 13 : 30));
  const gap = width < 500 ? 14 : 26;
  const height = Math.max(width < 500 ? 340 : 420, drawn.length * lineHeight + 150);
  const frame = new Frame({ width, height }, gap + Math.max(...labels.map(labelWidth)) + 4, {
    x: { title: 'Keys in the map', values: sizes, format: formatCompact, padding: 1.15 },
    y: {
      title: 'Time an operation',
      values: drawn.flatMap(({ times }) => times.filter((time) => time !== undefined)),
      format: (time) => withoutZeros(formatNanoseconds(time)),
      padding: 1.4,
    },
  });
  const lines = drawn.map(({ times }) =>
    times.flatMap((time, i) => (time ? frame.at(sizes[i], time) : [])),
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
  for (const [i, { row }] of [...drawn.entries()].reverse()) {
    frame.line(row, lines[i]);
    frame.leader(row, [ends[i], { x: right, y: ends[i].y }, { x: right + gap - 3, y: heights[i] }]);
    frame.symbols(row, lines[i]);
    frame.label(row, labels[i], { x: right + gap, y: heights[i] });
  }
  return frame.svg();
}
