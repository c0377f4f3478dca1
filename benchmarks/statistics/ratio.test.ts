import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { meanInterval, tQuantile } from './interval.ts';
import { isClear, ratioOf } from './ratio.ts';

test('t quantiles match the tables', () => {
  expect(tQuantile(0.975, 1)).toBeCloseTo(12.706, 2);
  expect(tQuantile(0.975, 4)).toBeCloseTo(2.776, 2);
  expect(tQuantile(0.995, 30)).toBeCloseTo(2.75, 2);
  expect(tQuantile(0.025, 4.5)).toBeCloseTo(-2.6589, 4);
});

test('the interval of a mean is t standard errors either side, and unbounded for one value', () => {
  const { mean, low, high } = meanInterval([1, 2, 3, 4, 5], 0.95);
  expect([mean, low, high]).toEqual([3, expect.closeTo(1.037, 2), expect.closeTo(4.963, 2)]);
  expect(meanInterval([1], 0.95)).toEqual({ mean: 1, low: -Infinity, high: Infinity });
});

test.each([
  [2, 2],
  [1, 3],
  [3, 8],
])('with %i and %i samples, about 95 in 100 intervals hold the true ratio', (first, second) => {
  const random = new Random(1);
  const noise = () => Math.exp((random.fraction() + random.fraction() + random.fraction()) * 0.1);
  const times = (count: number, time: number) =>
    Array.from({ length: count }, () => time * noise());
  const held = Array.from({ length: 2000 }, () => ratioOf(times(first, 150), times(second, 100)))
    .map(({ interval }) => interval ?? { low: 0, high: 0 })
    .filter(({ low, high }) => low <= 1.5 && 1.5 <= high);
  expect(held.length / 2000).toBeGreaterThan(0.93);
  expect(held.length / 2000).toBeLessThan(0.97);
});

test('one sample a side gives a ratio with no interval, which is never clear', () => {
  expect(ratioOf([300], [100])).toEqual({ value: expect.closeTo(3) });
  expect(isClear(ratioOf([300], [100]))).toBe(false);
});

test("other rivals' samples narrow an interval without moving the ratio", () => {
  const others = [
    [10, 11],
    [500, 550],
    [70, 77],
  ];
  expect(isClear(ratioOf([130, 143], [100, 110]))).toBe(false);
  expect(isClear(ratioOf([130, 143], [100, 110], others))).toBe(true);
  expect(ratioOf([130, 143], [100, 110], others).value).toBeCloseTo(1.3);
});
