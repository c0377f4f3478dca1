import { expect, test, vi } from 'vitest';
import { runRound } from './round.ts';
import { Series } from './series.ts';

vi.mock('./placement.ts', () => ({ sparePlacement: async () => ({ core: 1 }) }));
vi.mock('./round.ts', () => ({ runRound: vi.fn() }));

const measured = { status: 'measured', value: 1 };

/** A series on two cores, whose samples are given by the core that takes them. */
function seriesOf(samples = [measured, measured], size = 10) {
  runRound.mockImplementation(async ({ jobs, placement }) =>
    jobs.map(({ candidate }) => ({ candidate, task: 'get', ...samples[placement?.core ?? 0] })),
  );
  return new Series({ seed: 1, size, tasks: ['get'], timing: {}, inputFor() {} });
}

test('the cores share the candidates out, and the first links their rounds', async () => {
  const series = seriesOf();
  await series.roundOverCores([...'abcde']);
  const rounds = Object.fromEntries(series.cells.map((cell) => [cell.candidate, cell.rounds]));
  expect(rounds).toEqual({ a: [0, 1], b: [0], c: [1], d: [0], e: [1] });
});

test('maps too large to be held twice get one core', async () => {
  expect(await seriesOf().roundOnEachCore(['a', 'b'])).toHaveLength(2);
  expect(await seriesOf(undefined, 1e11).roundOnEachCore(['a', 'b'])).toHaveLength(1);
});

const crashed = { status: 'crashed', note: 'it threw' };
const timedOut = { status: 'timed-out', note: 'it took long' };

test.each([
  [crashed, measured, { ...crashed, samples: [] }],
  [measured, crashed, { ...crashed, samples: [] }],
  [timedOut, measured, { status: 'measured', note: undefined, samples: [1] }],
  [measured, timedOut, { status: 'measured', samples: [1] }],
])('%j on one core and %j on the other make the cell %j', async (first, second, cell) => {
  const series = seriesOf([first, second]);
  await series.roundOnEachCore(['a']);
  expect(series.cells).toMatchObject([cell]);
});
