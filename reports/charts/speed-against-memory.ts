import { formatBytes, formatNanoseconds } from '../../support/numbers.ts';
import { type Anchor, ChartFrame, labelOf } from './frame.ts';
import { type Box, type Pixel, placeBeside } from './labels.ts';
import type { ChartSeries } from './series.ts';

export interface Cost extends ChartSeries {
  nanoseconds: number;
  bytesPerKey: number;
}

/** A named point for each candidate. */
export function speedAgainstMemory(costs: readonly Cost[], width: number): string {
  // A log axis has no zero.
  const bytes = costs.map(({ bytesPerKey }) => Math.max(1, bytesPerKey));
  const times = costs.map(({ nanoseconds }) => nanoseconds);
  const frame = new ChartFrame({ width, height: costs.length > 10 ? 460 : 380 }, 16, {
    x: { title: 'Bytes per key', values: bytes, format: formatBytes, padding: 1.6 },
    y: { title: 'Time per operation', values: times, format: formatNanoseconds, padding: 1.6 },
  });
  const points = costs.map((cost, i) => ({
    ...frame.at(bytes[i], times[i]),
    text: labelOf(cost, width < 500 ? 17 : 30),
  }));
  for (const [i, box] of placeBeside(points, frame.area).entries()) {
    const [cost, point] = [costs[i], points[i]];
    const at = nearestSide(box, point);
    if (Math.hypot(at.x - point.x, at.y - point.y) > 16) frame.leader(cost, [point, at]);
    frame.label(cost, point.text, at);
  }
  for (const [i, cost] of costs.entries()) frame.symbols(cost, [points[i]]);
  return frame.svg();
}

/** A label's true width is unknown, so it is anchored on the side that faces its point. */
function nearestSide(box: Box, point: Pixel): Anchor {
  const y = box.y + box.height / 2;
  if (box.x >= point.x) return { textAnchor: 'start', x: box.x, y };
  if (box.x + box.width <= point.x) return { textAnchor: 'end', x: box.x + box.width, y };
  return { textAnchor: 'middle', x: box.x + box.width / 2, y };
}
