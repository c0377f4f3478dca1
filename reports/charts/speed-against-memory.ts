import { formatBytes, formatNanoseconds } from '../../support/numbers.ts';
import { ChartFrame, labelOf, withoutZeros } from './frame.ts';
import { type Box, type Pixel, placeBeside } from './labels.ts';
import type { ChartSeries } from './series.ts';

export interface Cost {
  series: ChartSeries;
  nanoseconds: number;
  bytesPerKey: number;
}

/** A named point for each candidate. */
export function speedAgainstMemory(costs: readonly Cost[], width: number): string {
  // A log axis has no zero.
  const bytes = costs.map(({ bytesPerKey }) => Math.max(1, bytesPerKey));
  const frame = new ChartFrame({ width, height: costs.length > 10 ? 460 : 380 }, 16, {
    x: {
      title: 'Bytes per key',
      values: bytes,
      format: (value) => withoutZeros(formatBytes(value)),
      padding: 1.6,
    },
    y: {
      title: 'Time per operation',
      values: costs.map(({ nanoseconds }) => nanoseconds),
      format: (time) => withoutZeros(formatNanoseconds(time)),
      padding: 1.6,
    },
  });
  const points = costs.map(({ series, nanoseconds }, i) => ({
    ...frame.at(bytes[i], nanoseconds),
    text: labelOf(series, width < 500 ? 17 : 30),
  }));
  for (const [i, box] of placeBeside(points, frame.area).entries()) {
    const [{ series }, point] = [costs[i], points[i]];
    const { anchor, at } = nearestSide(box, point);
    if (Math.hypot(at.x - point.x, at.y - point.y) > 16) frame.leader(series, [point, at]);
    frame.label(series, point.text, at, anchor);
  }
  for (const [i, { series }] of costs.entries()) frame.symbols(series, [points[i]]);
  return frame.svg();
}

/** A label's true width is unknown, so it is anchored on the side that faces its point. */
function nearestSide(box: Box, point: Pixel): { anchor: 'start' | 'middle' | 'end'; at: Pixel } {
  const y = box.y + box.height / 2;
  if (box.x >= point.x) return { anchor: 'start', at: { x: box.x, y } };
  if (box.x + box.width <= point.x) return { anchor: 'end', at: { x: box.x + box.width, y } };
  return { anchor: 'middle', at: { x: box.x + box.width / 2, y } };
}
