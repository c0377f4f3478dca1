import { expect, test, vi } from 'vitest';
import { runTrials } from './measure.ts';
import { CellTrial } from './trial.ts';

const measured = (value) => ({ status: 'measured', value });
const failed = (status) => ({ status, note: status });

/** Measures cells whose samples are scripted as `[base, head]`, on a clock that only they move. */
async function outcomesOf(
  cells,
  { seconds = 60, cost = (_side) => 1, accepted = Infinity, cores = 1 } = {},
) {
  let clock = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
  const rounds = [];
  const next = (script) => (typeof script === 'function' ? script() : script);
  const round = async (sides, wanted) => {
    const names = Object.keys(cells).filter((name) => wanted('', name));
    rounds.push(names.length);
    return sides.flatMap((candidate, side) => {
      clock += cost(candidate);
      const times = { seconds: cost(candidate) / 1000, setUpSeconds: 0 };
      return names.map((task) => ({ candidate, task, ...times, ...next(cells[task][side]) }));
    });
  };
  const roundOnEachCore = (...args) =>
    Promise.all(Array.from({ length: cores }, () => round(...args)));
  const series = { roundOnEachCore, cellOf() {}, plan: { timing: { total: 1 } } };
  const rule = { thresholdPercent: 10, cells: 3 };
  const trials = new Map(Object.keys(cells).map((name) => [name, new CellTrial(rule, accepted)]));
  const outcomes = await runTrials(series, trials, { seconds });
  now.mockRestore();
  return { rounds, ...Object.fromEntries(outcomes) };
}

const cycle =
  (...samples) =>
  () =>
    samples[samples.push(samples.shift()) - 1];

test('further samples go only to undecided cells', async () => {
  const { rounds, get, floor } = await outcomesOf({
    get: [measured(100), measured(100)],
    floor: [measured(100), measured(200)],
  });
  expect([get.verdict, floor.verdict]).toEqual(['within', 'slower']);
  expect(rounds.join('')).toBe('22221111');
});

test('when time is up, only a cell that looks slower gets more', async () => {
  const { get, floor } = await outcomesOf(
    {
      get: [measured(100), cycle(measured(60), measured(140))],
      floor: [measured(100), measured(200)],
    },
    { seconds: 1, cost: () => 1000 },
  );
  expect(get).toMatchObject({ verdict: 'inconclusive', pairs: { length: 4 } });
  expect(floor).toMatchObject({ verdict: 'slower', confirmation: { length: 4 } });
});

test('a suspicion is followed up even when the overtime is spent', async () => {
  const cells = { get: [measured(100), measured(900)] };
  const { get } = await outcomesOf(cells, { seconds: 1, cost: () => 7000 });
  expect(get.verdict).toBe('slower');
});

test('a slower cell is sampled until its interval clears the amount that is accepted', async () => {
  const cells = () => ({ get: [measured(100), cycle(measured(196), measured(204))] });
  const [plain, accepting] = [
    await outcomesOf(cells()),
    await outcomesOf(cells(), { accepted: 80 }),
  ];
  expect(plain.get.ratio.low).toBeLessThan(1.8);
  expect(accepting.get.ratio.low).toBeGreaterThan(1.8);
});

test.each([
  [measured(1), failed('crashed'), 'broken'],
  [measured(1), failed('wrong-checksum'), 'broken'],
  [failed('crashed'), failed('crashed'), 'broken'],
  [failed('wrong-checksum'), measured(1), 'inconclusive'],
  [failed('timed-out'), failed('timed-out'), 'inconclusive'],
  [measured(1), failed('over-limit'), 'slower'],
  [failed('over-limit'), measured(1), 'faster'],
  [failed('not-offered'), measured(1), 'no base'],
  [measured(1), failed('not-offered'), 'withdrawn'],
  [failed('not-offered'), failed('not-offered'), 'not offered'],
])('base %j and head %j is %s', async (base, head, verdict) => {
  expect((await outcomesOf({ get: [base, head] })).get.verdict).toBe(verdict);
});

test('a head that times out is slower, unless the base took nearly as long', async () => {
  const cells = { get: [measured(1), failed('timed-out')] };
  const verdict = async (baseCost) =>
    (await outcomesOf(cells, { cost: (side) => (side === 'base' ? baseCost : 3000) })).get.verdict;
  expect(await verdict(200)).toBe('slower');
  expect(await verdict(2900)).toBe('inconclusive');
});

test('a single stall is not held against head', async () => {
  const head = vi.fn(() => measured(1)).mockReturnValueOnce(failed('timed-out'));
  expect((await outcomesOf({ get: [measured(1), head] })).get.verdict).toBe('within');
});

test('nor is one that stops both cores at once', async () => {
  const head = vi.fn(() => measured(1));
  head.mockReturnValueOnce(failed('over-limit')).mockReturnValueOnce(failed('over-limit'));
  const { get } = await outcomesOf({ get: [measured(1), head] }, { cores: 2 });
  expect(get).toMatchObject({ verdict: 'within', pairs: { length: 4 } });
});

test('a crash on one core is not undone by a sample from the other', async () => {
  const cells = { get: [measured(1), cycle(failed('crashed'), measured(1))] };
  expect((await outcomesOf(cells, { cores: 2 })).get).toMatchObject({
    verdict: 'broken',
    pairs: [],
  });
});

test('first rounds that outlast the budget do not use up the overtime of a slower cell', async () => {
  let calls = 0;
  const cells = { get: [measured(100), cycle(measured(600), measured(1100))] };
  const { get } = await outcomesOf(cells, { seconds: 1, cost: () => (calls++ < 8 ? 7500 : 100) });
  expect(get.verdict).toBe('slower');
});
