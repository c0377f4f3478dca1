import { expect, test } from 'vitest';
import { sampleTasks } from './process.ts';
import { turnOrder } from './turns.ts';

function sample(tasks: string[], { input = '', taskSeconds = 60 } = {}) {
  return sampleTasks({
    module: new URL('../fixtures/mishaps', import.meta.url),
    input,
    tasks,
    milliseconds: 2,
    limits: { setUpSeconds: 60, taskSeconds, heapMegabytes: 96 },
  });
}

test('each mishap has its own status, and the tasks after it still run', async () => {
  const outcomes = await sample(['wrong', 'throw', 'exit', 'hoard', 'chatter']);
  expect(Object.fromEntries(outcomes)).toMatchObject({
    wrong: { status: 'wrong-checksum' },
    throw: { status: 'crashed', note: 'it threw: no luck' },
    exit: { status: 'crashed', note: 'its process ended with code 7' },
    hoard: { status: 'over-limit', note: 'it needs more than the heap of 96 MB' },
    chatter: { status: 'measured' },
  });
});

test('a task that hangs times out, and its process is gone', async () => {
  const outcomes = await sample(['pid', 'hang'], { taskSeconds: 2 });
  expect(outcomes.get('hang')).toEqual({ status: 'timed-out', note: 'it took over 2 s' });
  const { value } = outcomes.get('pid') as { value: number };
  expect(() => process.kill(value, 0)).toThrow('ESRCH');
});

test('a failed set-up is the outcome of every task', async () => {
  const outcomes = await sample(['a', 'b'], { input: 'throw' });
  expect([...outcomes.values()].map(({ status }) => status)).toEqual(['crashed', 'crashed']);
});

test('turns follow the seed, and change from round to round', () => {
  const rivals = [...'abcdefgh'];
  expect(turnOrder(rivals, 1, 0)).toEqual(turnOrder(rivals, 1, 0));
  expect(turnOrder(rivals, 1, 1)).not.toEqual(turnOrder(rivals, 1, 0));
  expect(turnOrder(rivals, 1, 1).sort()).toEqual(rivals);
});
