import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { pairedRatio, ratioInRounds, unpairedRatio, withoutDrift } from './estimator.ts';
import { tQuantile } from './interval.ts';

const logsOf = (samples, first = 0) => new Map(samples.map((x, i) => [first + i, Math.log(x)]));

test('t quantiles match the tables', () => {
  expect(tQuantile(0.975, 1)).toBeCloseTo(12.706, 2);
  expect(tQuantile(0.975, 4)).toBeCloseTo(2.776, 2);
  expect(tQuantile(0.995, 30)).toBeCloseTo(2.75, 2);
});

test('the interval is t standard errors either side, with none of a few pairs left out', () => {
  const { estimate, low, high } = pairedRatio([1, 2, 3, 4, 15].map((log) => [1, Math.exp(log)]));
  const margin = 2.7764 * Math.sqrt(130 / 4 / 5);
  expect([estimate, low, high].map(Math.log)).toEqual(
    [5, 5 - margin, 5 + margin].map((x) => expect.closeTo(x, 3)),
  );
  expect(pairedRatio([[1, 3]])).toEqual({ estimate: expect.closeTo(3), low: 0, high: Infinity });
});

test('among many pairs, one stray process moves neither the ratio nor the interval', () => {
  const logs = [0.1, 0.12, 0.08, 0.11, 0.09, 0.13, 0.07];
  const [near, far] = [0.14, 0.9].map((stray) =>
    pairedRatio([...logs, stray].map((log) => [1, Math.exp(log)])),
  );
  expect(far).toEqual(near);
  expect(Math.log(far.estimate)).toBeCloseTo(0.105);
});

test('a candidate that sat out the slow rounds gains nothing by it', () => {
  const [steady, early] = withoutDrift([logsOf([100, 100, 300, 300]), logsOf([150, 150])]);
  expect(ratioInRounds(early, steady, []).estimate).toBeCloseTo(1.5);
});

test.each([2, 3, 8])(
  'over %i rounds of a drifting machine, about 95 in 100 intervals hold',
  (rounds) => {
    const random = new Random(1);
    const noise = () => Math.exp((random.fraction() + random.fraction() + random.fraction()) * 0.1);
    const held = Array.from({ length: 2000 }, () => {
      const speeds = Array.from({ length: rounds }, () => 1 + random.fraction());
      const [a, b] = withoutDrift(
        [150, 100].map((time) => logsOf(speeds.map((it) => it * time * noise()))),
      );
      return ratioInRounds(a, b, []);
    }).filter(({ low, high }) => low <= 1.5 && 1.5 <= high);
    expect(held.length / 2000).toBeGreaterThan(0.93);
    expect(held.length / 2000).toBeLessThan(0.97);
  },
);

test('a candidate with one round borrows the noise of the others', () => {
  const [once, best, other] = [[900], [100, 100, 100], [200, 210, 205]].map((it) => logsOf(it));
  expect(ratioInRounds(once, best, []).high).toBe(Infinity);
  expect(ratioInRounds(once, best, [other]).high).toBeLessThan(11);
});

test("unpaired, other candidates' samples narrow an interval without moving the ratio", () => {
  const [a, b, ...others] = [
    [130, 143],
    [100, 110],
    [10, 11],
    [500, 550],
    [70, 77],
  ].map((it) => logsOf(it));
  expect(unpairedRatio(a, b, []).low).toBeLessThan(1);
  expect(unpairedRatio(a, b, others).low).toBeGreaterThan(1);
  expect(unpairedRatio(a, b, others).estimate).toBeCloseTo(1.3);
});
