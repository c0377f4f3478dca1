import { expect, test, vi } from 'vitest';
import { Batches } from './batches.ts';
import { warmUp } from './warm-up.ts';

const machine = vi.hoisted(() => ({ now: 0, compilesUntil: 0 }));
vi.mock('./clock.ts', () => ({ ownTime: () => machine.now }));
vi.mock('./compiler.ts', () => ({
  optimiseEagerly() {},
  awaitCompiler: () => machine.now < machine.compilesUntil,
}));

/** Warms up a task whose operations take `each()` milliseconds, on a clock that only they move. */
function warm(operations, each, compilesUntil = 0) {
  Object.assign(machine, { now: 0, compilesUntil });
  let done = 0;
  const run = (from, to) => {
    machine.now += (to - from) * each();
    done += to - from;
    return 0;
  };
  const { timed } = warmUp(new Batches({ operations, run, isRight: () => true }));
  return { timed, done, milliseconds: machine.now };
}

test('it goes on for as long as there is more to compile, and gives the speed after that', () => {
  const { timed, milliseconds } = warm(100, () => (machine.now < 40 ? 0.01 : 0.001), 50);
  expect(milliseconds).toBeGreaterThan(50);
  expect(milliseconds).toBeLessThan(65);
  expect(timed).toBeCloseTo(0.001, 6);
});

test('it goes through the whole script, even where the code has long settled', () => {
  expect(warm(50_000, () => 0.001).done).toBeGreaterThanOrEqual(50_000);
});

test('it gives up on a slow script, and on a compiler that never rests', () => {
  expect(warm(50_000, () => 1).milliseconds).toBeLessThan(125);
  expect(warm(100, () => 0.001, Infinity).milliseconds).toBeLessThan(125);
});
