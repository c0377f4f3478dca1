import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../support/cleanup.ts';
import { Random } from '../../support/random.ts';
import { freshCopies, pack } from './fresh-copies.ts';
import { pooledLatency } from './latency.ts';
import { placement } from './placement.ts';
import { runRound } from './round.ts';
import { scatteredPages } from './scattered-pages.ts';

async function round(tasks, inputs, { taskSeconds = 60, ...rest } = {}) {
  const taken = await runRound({
    module: new URL('../fixtures/behaviours', import.meta.url),
    jobs: Object.entries(inputs).map(([candidate, input]) => ({ candidate, input, tasks })),
    tasks,
    timing: { total: 2, slice: 1, leadIn: 0, latency: 1 },
    limits: { setUpSeconds: 60, taskSeconds, heapMegabytes: 96 },
    random: new Random(1),
    ...rest,
  });
  const of = (name) =>
    taken.filter(({ candidate }) => candidate === name).map((it) => [it.task, it]);
  return {
    taken,
    ...Object.fromEntries(Object.keys(inputs).map((name) => [name, Object.fromEntries(of(name))])),
  };
}

test('each failure has its own status, and costs no other cell', async () => {
  const { bad, good } = await round(['wrong', 'throw', 'exit', 'hoard', 'chatter'], {
    bad: {},
    good: { sound: true },
  });
  expect(bad).toMatchObject({
    wrong: { status: 'wrong-checksum' },
    throw: { status: 'crashed', note: 'it threw (RangeError)', message: 'no luck' },
    exit: { status: 'crashed', note: 'its process ended with code 7' },
    hoard: { status: 'over-limit', note: 'it needs more than the heap of 96 MB' },
    chatter: { status: 'measured' },
  });
  expect(Object.values(good).map(({ status }) => status)).toEqual(Array(5).fill('measured'));
});

test('a task that hangs times out, and its process is gone', async () => {
  const { a } = await round(['pid', 'hang'], { a: {} }, { taskSeconds: 2 });
  expect(a.hang).toMatchObject({ status: 'timed-out', note: 'it took over 2 s' });
  expect(() => process.kill(a.pid.value, 0)).toThrow('ESRCH');
});

test('a failed set-up is the sample of every task', async () => {
  const { taken } = await round(['x', 'y'], { a: { inSetUp: 'throw' } });
  expect(taken.map(({ status }) => status)).toEqual(['crashed', 'crashed']);
});

test('the processes take turns, in an order that changes', async () => {
  const folder = temporaryFolder();
  const log = join(folder.path, 'log');
  await round(['log'], { a: { log, letter: 'a' }, b: { log, letter: 'b' } });
  const turns = readFileSync(log, 'utf8').match(/../g);
  folder.remove();
  expect(turns).toHaveLength(30);
  expect(new Set(turns)).toEqual(new Set(['ab', 'ba']));
});

test('a rare wait is in the total and is the longest call, though most calls are quick', async () => {
  const { pause } = (await round(['pause'], { a: {} })).a;
  // One call in fifty sleeps for 5 ms, which no machine can shorten by much.
  expect(pause.value).toBeGreaterThan(50_000);
  expect(pause.latency.max).toBeGreaterThan(2_500_000);
  expect(pause.latency.p50).toBeLessThan(pause.latency.p99);
});

test('a round that does not fit is split, and gives each candidate one sample', async () => {
  const { taken, a, b, c } = await round(['pid'], { a: {}, b: {}, c: {} }, { mostBytes: 1 });
  expect(taken).toHaveLength(3);
  // A process id is a whole number until it is scaled to the first part.
  expect([a, b, c].filter(({ pid }) => !Number.isInteger(pid.value))).toHaveLength(1);
});

test.runIf(process.platform === 'linux')(
  'the method says truly whether all share one core',
  async () => {
    const { a, b } = await round(['cores'], { a: {}, b: {} });
    const own = /Cpus_allowed_list:\s*(.*)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    expect(a.cores.note).toBe(b.cores.note);
    expect(a.cores.note).toMatch((await placement()).method.pinned ? /^\d+$/ : own);
  },
);

test('scattered pages are those in short runs, and those of the core that holds most', () => {
  const runs =
    'Node 0, zone    DMA32   1   0   0   1   9   9 \nNode 0, zone   Normal  10   5   2   0   9   9 \n';
  expect(scatteredPages(runs, 'cpu: 0\n count: 300\n high: 5970\ncpu: 1\n count: 700\n')).toBe(737);
});

test('a pause counts only where it recurs', () => {
  const of = (max) => ({ p50: 1, p99: 2, p999: 3, max });
  expect(pooledLatency([of(9000)])).toBeUndefined();
  expect(pooledLatency([of(9000), of(4), of(5)]).max).toBe(5);
  expect(pooledLatency([of(9000), of(4), of(8000)]).max).toBe(8000);
});

test('fresh copies are exact', () => {
  const items = ['', 'é\0', '\ud800x', -0, 2 ** 60, -Infinity, ['a', [1, '😀']], []];
  expect(freshCopies(pack(items), 0, items.length)).toEqual(items);
  expect(freshCopies(pack(items), 6, 7)).toEqual([items[6]]);
});
