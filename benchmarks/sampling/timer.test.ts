import { afterEach, expect, test, vi } from 'vitest';
import type { Task } from './task.ts';

afterEach(() => vi.restoreAllMocks());

let now = 0;

/** Times a task on a clock that moves only by the milliseconds that `cost` gives each operation. */
async function time(cost: (index: number, done: number) => number, task: Partial<Task> = {}) {
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: now * 1000, system: 0 }));
  const { timeTask } = await import('./timer.ts');
  let done = 0;
  const run = (from: number, to: number) => {
    for (let i = from; i < to; i++) now += cost(i, done++);
    return 0;
  };
  return timeTask({ operations: 10_000, run, isRight: () => true, ...task }, 20);
}

const nanoseconds = (value: number) => ({ status: 'measured', value: expect.closeTo(value, 1) });

test('preparing a batch is not timed', async () => {
  const prepare = () => {
    now += 1;
  };
  expect(await time(() => 0.001, { prepare })).toEqual(nanoseconds(1000));
});

test('warm-up outlasts the budget while the code gets faster', async () => {
  const cost = (_: number, done: number) => Math.max(0.001, 0.01 * 0.9995 ** done);
  expect(await time((i, done) => (done === 500 ? 30 : cost(i, done)))).toEqual(nanoseconds(1000));
});

test('an index that the first call builds is not counted', async () => {
  expect(await time((_, done) => (done === 0 ? 900 : 0.002))).toEqual(nanoseconds(2000));
});

test('a rare slow operation in a mix is in every batch', async () => {
  const outcome = await time((i) => (i % 100 === 57 ? 10 : 0), { period: 100 });
  expect(outcome).toEqual(nanoseconds(100_000));
});

test('slow operations of uneven cost are averaged, not taken at their luckiest', async () => {
  const { value } = (await time((i) => (i % 4 === 0 ? 2 : 10))) as { value: number };
  expect(value).toBeGreaterThan(5e6);
});

test('a whole-map operation is given per key', async () => {
  expect(await time(() => 1, { operations: 1, itemsPerOperation: 500 })).toEqual(nanoseconds(2000));
});

test('one wrong batch among right ones spoils the sample', async () => {
  let batches = 0;
  const outcome = await time(() => 0.001, { isRight: () => ++batches !== 9 });
  expect(outcome.status).toBe('wrong-checksum');
});

test('pauses for the compiler in two rounds running are not taken for the real time', async () => {
  const cost = (_: number, done: number) => (done === 10 || done === 40 ? 35 : 0);
  const outcome = await time((i, done) => cost(i, done) + (done < 200 ? 0.05 : 0.003));
  expect(outcome).toEqual(nanoseconds(3000));
});

test('code that is steady only because it is not yet optimised is run until it is', async () => {
  expect(await time((_, done) => (done < 1000 ? 0.04 : 0.003))).toEqual(nanoseconds(3000));
});
