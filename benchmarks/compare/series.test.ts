import { expect, test } from 'vitest';
import type { Outcome } from '../sampling/task.ts';
import { Series } from './series.ts';

const source = { kind: 'built-in', name: 'tree' } as const;
const took = (value: number): Outcome => ({ status: 'measured', value });

async function after(outcomes: Outcome[]) {
  const sample = async () => new Map([['get', outcomes[series.rounds - 1]]]);
  const series: Series = new Series({ sample, close() {} }, 10, 1);
  for (const _ of outcomes) await series.round([{ source, names: ['get'] }], () => {});
  return { ...series.cells[0], open: series.turnsFor([source], () => true).length > 0 };
}

test('each round adds a sample', async () => {
  expect(await after([took(5), took(6)])).toMatchObject({ samples: [5, 6], open: true });
});

test('a wrong answer in a later round takes the earlier samples away', async () => {
  expect(await after([took(5), { status: 'wrong-checksum', note: 'wrong' }])).toMatchObject({
    status: 'wrong-checksum',
    samples: [],
    open: false,
  });
});

test('a timeout in a later round keeps the samples, and ends the sampling', async () => {
  expect(await after([took(5), { status: 'timed-out', note: 'slow' }])).toMatchObject({
    status: 'measured',
    samples: [5],
    open: false,
  });
});

test('no turn starts after the deadline', async () => {
  const series = new Series({ sample: async () => new Map([['get', took(5)]]), close() {} }, 10, 1);
  await series.round([{ source, names: ['get'] }], () => {}, performance.now() - 1);
  expect(series.cells).toEqual([]);
});
