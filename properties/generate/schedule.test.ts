import { expect, test } from 'vitest';
import { kindsOf } from '../steps/key-kinds.ts';
import { newSchedule, nextPlans, shapesFor, turnFor } from './schedule.ts';
import { shapes } from './script.ts';

test.each([[['string', 'number']], [['string', 'number', 'bigint', 'tuple', 'custom']]])(
  'each kind of key among %j skips no turn, and so no family',
  (keyTypes) => {
    const kinds = keyTypes.map(kindsOf);
    const turns = Array.from({ length: 400 }, (_, index) =>
      turnFor(0, { shape: 'tiny', index }, kinds),
    );
    for (const wanted of kinds.flat()) {
      const own = turns.filter(({ kind }) => kind === wanted).map(({ turn }) => turn);
      expect(own.slice(0, 5)).toEqual([0, 1, 2, 3, 4]);
    }
  },
);

/** The runs of a 10 s check of a map whose every step takes so long, with no real waiting. */
function runsAt(stepsPerSecond) {
  const schedule = newSchedule();
  const among = shapesFor({ ordered: true, maxSize: Infinity }, []);
  for (let spent = 0; spent < 10_000; ) {
    for (const { shape } of nextPlans(schedule, among, 10_000)) {
      const cost = (shapes[shape].steps / stepsPerSecond) * 1000;
      schedule[shape].runs++;
      schedule[shape].steps += shapes[shape].steps;
      schedule[shape].cost += cost;
      spent += cost;
    }
  }
  return schedule;
}

test('a busy machine still makes the largest runs', () => {
  expect(runsAt(50_000)).toMatchObject({ wideNodes: { runs: 1 }, past16Bits: { runs: 1 } });
});

test('a slow store gets many small runs and no large one', () => {
  const { tiny, large, huge } = runsAt(1000);
  expect([large.runs, huge.runs]).toEqual([0, 0]);
  expect(tiny.runs).toBeGreaterThan(25);
});
