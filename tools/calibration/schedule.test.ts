import { expect, test } from 'vitest';
import { fillOrders, usualOrders } from './schedule.ts';

/** Fills orders with scripted runs, on a gate that catches slowdowns from `catchesFrom` percent. */
async function calibrate(
  orders,
  { catchesFrom = 0, timeForRuns = Infinity, earlier = {}, broken = '' } = {},
) {
  const seeds = {};
  let made = 0;
  const shortfalls = await fillOrders(orders, {
    async open(name) {
      if (name === broken) throw new Error('no dose');
      return { dose: 0, runs: earlier[name] ?? [] };
    },
    async run({ fault }, _dose, seed) {
      made++;
      return { seed, failedCells: fault.slowdownPercent >= catchesFrom ? ['get'] : [] };
    },
    onRun({ name }, { seed }) {
      seeds[name] = [...(seeds[name] ?? []), seed];
    },
    hasTime: () => made < timeForRuns,
  });
  return { seeds, shortfalls };
}

test('each case gets its runs, and no larger slowdown is tried when 10% is caught', async () => {
  const { seeds, shortfalls } = await calibrate(usualOrders());
  expect(new Set(seeds.identical).size).toBe(100);
  expect(seeds).toMatchObject({ 'slower-25': { length: 20 }, 'slower-10': { length: 20 } });
  expect(seeds['slower-15']).toBeUndefined();
  expect(shortfalls).toEqual([]);
});

test('a slowdown that is missed twice gives way to the next larger', async () => {
  const { seeds } = await calibrate([{ name: 'slower-10', runs: 20 }], { catchesFrom: 15 });
  expect(seeds).toEqual({
    'slower-10': [1, 2],
    'slower-15': expect.objectContaining({ length: 20 }),
  });
});

test('a case goes on from its earlier runs, with new seeds', async () => {
  const earlier = { busy: [{ seed: 1 }, { seed: 3 }] };
  expect((await calibrate([{ name: 'busy', runs: 4 }], { earlier })).seeds.busy).toEqual([4, 5]);
});

test('an error ends only its own case, and what fell short is named', async () => {
  const orders = ['slower-25', 'linear', 'memory'].map((name) => ({ name, runs: 2 }));
  expect(await calibrate(orders, { broken: 'slower-25', timeForRuns: 3 })).toEqual({
    seeds: { linear: [1, 2], memory: [1] },
    shortfalls: ['slower-25: no dose', 'memory: time ran out'],
  });
});
