import { expect, test } from 'vitest';
import { basisOf, rankWorkload } from '../results/ranking.ts';
import { areImprecise, cellsWorthSampling, isNear, isUnclear } from './priorities.ts';

const cell = (candidate, workload, samples) => ({
  ...{ candidate, workload, size: 100, samples },
  ...{ status: samples.length > 0 ? 'measured' : 'not-offered', rounds: [...samples.keys()] },
});

function resultsOf(cells, usersOwn = '') {
  const names = (field) => [...new Set(cells.map((it) => it[field]))];
  const entrants = names('candidate').map((name) => ({
    name,
    origin: name === usersOwn ? 'file' : 'built-in',
  }));
  const workloads = names('workload').map((name) => ({ name }));
  return { candidates: [], comparison: { cells, sweep: [], entrants, workloads } };
}

const results = resultsOf([
  cell('best', 'get', [100, 200, 150]),
  cell('same', 'get', [102, 203, 153]),
  cell('noisy', 'get', [90, 260, 160]),
  cell('slow', 'get', [200, 401, 300]),
  cell('far', 'get', [9000, 9000]),
]);

test('a map is equal, slower or in real doubt, however the machine drifts', () => {
  expect(
    rankWorkload(results, 'get').ranks.map(({ candidate, verdict }) => `${candidate} ${verdict}`),
  ).toEqual(['best fastest', 'same equal', 'noisy unclear', 'slow slower', 'far slower']);
});

test.each([
  [isNear, ['best', 'same', 'noisy', 'slow']],
  [areImprecise[0], ['best', 'noisy']],
  [isUnclear, ['best', 'noisy']],
])('further rounds go only where they can tell (%#)', (priority, candidates) => {
  expect(cellsWorthSampling(results, priority).candidates).toEqual(candidates);
});

test("the overall ranking rests on the workloads that the user's own map offers", () => {
  const cells = [
    cell('mine', 'get', [1]),
    cell('mine', 'floor', []),
    cell('scan', 'get', [9]),
    cell('scan', 'floor', [9]),
  ];
  expect(basisOf(resultsOf(cells, 'mine'))).toEqual(['get']);
  expect(basisOf(resultsOf(cells))).toEqual(['get', 'floor']);
});
