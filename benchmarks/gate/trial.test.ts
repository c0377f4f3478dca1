import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { describe, expect, test } from 'vitest';
import { pairedRatio } from '../statistics/estimator.ts';
import { CellTrial, falseAlarmRate, looks, missRate } from './trial.ts';

/** Each kind of machine gives the log of the factor by which its next process strays. */
function machines(seed) {
  const generator = xoroshiro128plus(seed);
  const uniform = () => uniformFloat64(generator);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const noises = {
    steady: () => 0.03 * normal(),
    'heavy-tailed': () =>
      (0.03 * normal()) / Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3),
    'two-speed': () => 0.02 * normal() + (uniform() < 0.3 ? 0.15 : 0),
  };
  return Object.entries(noises).map(([name, noise]) => {
    function* pairs(ratio) {
      for (;;) {
        // Both sides of a round meet the same speed of the machine.
        const speed = 1 + uniform();
        yield [speed * Math.exp(noise()), speed * Math.exp(noise()) * ratio];
      }
    }
    return { name, pairs };
  });
}

function run(pairs, rule = { thresholdPercent: 10, cells: 12 }) {
  const trial = new CellTrial(rule);
  while (trial.open) trial.add(pairs.next().value);
  return trial.outcome();
}

const shareOf = (runs, happens) =>
  Array.from({ length: runs }, happens).filter(Boolean).length / runs;
const take = (pairs, count) => Array.from({ length: count }, () => pairs.next().value);

describe.each(machines(1))('on a $name machine', ({ pairs }) => {
  test.each([4, 12, 42])('an interval from %i pairs covers the true ratio', (count) => {
    const covered = shareOf(2000, () => {
      const { low, high } = pairedRatio(take(pairs(1.25), count), { below: 0.025, above: 0.025 });
      return low <= 1.25 && high >= 1.25;
    });
    expect(covered).toBeGreaterThan(0.93);
  });

  test('identical code is cleared, and never called a regression', () => {
    const verdicts = Array.from({ length: 1000 }, () => run(pairs(1)).verdict);
    expect(verdicts).not.toContain('slower');
    expect(verdicts.filter((verdict) => verdict === 'within').length).toBeGreaterThan(990);
  });

  test('at the threshold itself, both error rates hold over all the looks', () => {
    const rule = { thresholdPercent: 10, cells: 1 };
    const verdicts = Array.from({ length: 1000 }, () => run(pairs(1.1), rule).verdict);
    const rate = (verdict) => verdicts.filter((it) => it === verdict).length / verdicts.length;
    expect(rate('slower')).toBeLessThanOrEqual(falseAlarmRate);
    expect(rate('within')).toBeLessThanOrEqual(missRate);
  });

  test('a slowdown of 25% is caught', () => {
    expect(shareOf(300, () => run(pairs(1.25)).verdict === 'slower')).toBeGreaterThan(0.95);
  });
});

describe('a trial', () => {
  const steady = (ratio) => machines(2)[0].pairs(ratio);
  function* scripted(...ratios) {
    for (const ratio of ratios) yield [1, ratio];
    yield* steady(1);
  }

  test.each([
    ['steady', 36],
    ['heavy-tailed', 1],
  ])(
    'catches a tenth at a threshold of half that, on a %s machine with %i cells',
    (kind, cells) => {
      const [{ pairs }] = machines(3).filter(({ name }) => name === kind);
      const rule = { thresholdPercent: 5, cells };
      expect(shareOf(300, () => run(pairs(1.1), rule).verdict === 'slower')).toBeGreaterThan(0.95);
    },
  );

  test('clears a slowdown that fresh pairs do not repeat', () => {
    expect(run(scripted(2, 2, 2, 2)).verdict).toBe('within');
  });

  test('reports the ratio of the fresh pairs alone', () => {
    const { verdict, ratio } = run(scripted(9, 9, 9, 9, 2, 2, 2, 2));
    expect(verdict).toBe('slower');
    expect(ratio.estimate).toBeCloseTo(2);
  });

  test('asks for more evidence when more cells share the false-alarm rate', () => {
    const low = (cells) =>
      run(scripted(2, 2, 2, 2, 2, 2.01, 2, 1.99), { thresholdPercent: 10, cells }).ratio.low;
    expect(low(100)).toBeLessThan(low(1));
  });

  test('calls a clear gain faster', () => {
    expect(run(steady(0.8)).verdict).toBe('faster');
  });

  test('stops at the first look when the answer is plain, and at the last when it is not', () => {
    expect(run(scripted(1, 1, 1, 1)).pairs).toHaveLength(looks[0]);
    const undecided = run(steady(1.1));
    expect(undecided.verdict).toBe('inconclusive');
    expect(Math.max(undecided.pairs.length, undecided.confirmation.length)).toBe(looks.at(-1));
  });

  test('that runs out of time before confirming is inconclusive, and says why', () => {
    const trial = new CellTrial({ thresholdPercent: 10, cells: 1 });
    for (const pair of take(steady(5), 6)) trial.add(pair);
    expect(trial.outcome()).toMatchObject({
      verdict: 'inconclusive',
      detail: expect.stringContaining('looked slower'),
    });
  });
});
