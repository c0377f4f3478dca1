import { expect, test } from 'vitest';
import { cell, compared, steady } from '../fixtures/cells.ts';
import type { Cell } from '../results/schema.ts';
import { bestPlaces, worthSampling } from './contenders.ts';

function sampledNext(cells: Cell[], roundsDone: number, failed: string[] = []) {
  const wanted = worthSampling(compared(cells, {}, failed), roundsDone);
  return cells.filter(wanted).map(({ candidate, workload }) => `${candidate} ${workload}`);
}

test('after one sample, only the hopeless are dropped', () => {
  const cells = [cell('a', 'mix', [100]), cell('b', 'mix', [150]), cell('c', 'mix', [250])];
  expect(sampledNext([...cells, cell('d', 'mix', [900])], 1)).toEqual(['a mix', 'b mix', 'c mix']);
});

test('the runner-up gets the even rounds however far behind it is', () => {
  expect(sampledNext([cell('a', 'mix', [1]), cell('b', 'mix', [99])], 1)).toHaveLength(2);
});

test('later samples go to a close call, and stop when the winner is settled', () => {
  const cells = [steady('a', 'mix', 100), steady('b', 'mix', 104), steady('c', 'mix', 150)];
  expect(sampledNext(cells, 3)).toEqual(['a mix', 'b mix']);
  expect(sampledNext(cells, 3, ['b'])).toEqual([]);
});

test('in a survey, a close call in one workload is sampled alone', () => {
  const gets = [steady('a', 'get', 100), steady('b', 'get', 103)];
  const floors = [steady('a', 'floor', 100), steady('b', 'floor', 900)];
  expect(sampledNext([...gets, ...floors], 3)).toEqual(['a get', 'b get']);
});

test('when time is short, the two leaders come first, then the winners of single workloads', () => {
  const times = { a: [20, 10], b: [20, 20], c: [30, 30], hash: [10, 900] };
  const cells = Object.entries(times).flatMap(([name, [get, floor]]) => [
    steady(name, 'get', get),
    steady(name, 'floor', floor),
  ]);
  const order = [...bestPlaces(compared(cells))].sort((x, y) => x[1] - y[1]).map(([name]) => name);
  expect(order).toEqual(['a', 'b', 'hash', 'c']);
});
