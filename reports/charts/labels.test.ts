import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineHeight, overlap, placeBeside, spreadOut } from './labels.ts';

test('labels at the ends of lines keep their order, a line apart and within bounds', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 0, max: 300 }), { maxLength: 20, size: 'max' }),
    (wanted) => {
      const heights = spreadOut(
        wanted.sort((a, b) => a - b),
        0,
        300,
      );
      for (const [i, height] of heights.entries()) {
        expect(height).toBeGreaterThanOrEqual(i === 0 ? 0 : heights[i - 1] + lineHeight - 1e-9);
        expect(height).toBeLessThanOrEqual(300 + 1e-9);
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a label with room around it stays where it is wanted', () => {
  expect(spreadOut([200, 50], 0, 300)).toEqual([200, 50]);
});

test('labels of points in one spot do not overlap', () => {
  const points = Array.from({ length: 17 }, () => ({ x: 150, y: 200, text: 'sorted-array' }));
  const boxes = placeBeside(points, { x: 0, y: 0, width: 300, height: 400 });
  expect(boxes.map((box) => boxes.filter((other) => overlap(box, other)).length)).toEqual(
    points.map(() => 1),
  );
});
