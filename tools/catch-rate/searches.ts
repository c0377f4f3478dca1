import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import type { Failure } from '../../properties/result.ts';
import { check } from '../../properties/search/check.ts';
import { localHost } from '../../properties/search/host.ts';
import { type Child, startChild } from '../../support/child.ts';

/** One timed check of the map that a worker knows by this name. */
export interface SearchOrder {
  name: string;
  seed: number;
  seconds: number;
}

export interface SearchOutcome {
  /** How the map failed, if it did. */
  failed?: Failure['kind'];
  seconds: number;
  steps: number;
  /** Whether a mutant's edit ever ran. */
  wasReached?: boolean;
}

/** Milliseconds that this thread has run. Where the system does not say, all threads count. */
function processorTime(): number {
  const file = '/proc/thread-self/schedstat';
  if (existsSync(file)) return Number.parseInt(readFileSync(file, 'utf8'), 10) / 1e6;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Makes the checker's clock count processor time, so that other load does not shorten a search. */
export function countProcessorTime(): void {
  const wallClock = performance.now.bind(performance);
  let [readAt, used, latest] = [-Infinity, 0, 0];
  performance.now = () => {
    const now = wallClock();
    if (now - readAt > 4) [readAt, used] = [now, processorTime()];
    latest = Math.max(latest, used + now - readAt);
    return latest;
  };
}

/** Searches with no saved counterexample, and stops at the first failure without shrinking it. */
export async function searchOnce(
  candidate: LoadedCandidate,
  { seed, seconds }: SearchOrder,
): Promise<SearchOutcome> {
  const start = performance.now();
  const settings = { seed, budget: { seconds }, shrinkSeconds: Number.MIN_VALUE };
  const { failures, coverage } = await check(localHost(candidate), {}, settings);
  return {
    failed: failures[0]?.kind,
    seconds: (performance.now() - start) / 1000,
    steps: coverage.steps,
  };
}

/**
 * Gives each order in turn to a worker, and logs what came of it. A worker that runs out of memory
 * is replaced, and that counts as a catch, as it does in `mapcheck check`. Any other end is an error.
 */
export async function searchEach(
  worker: URL,
  orders: readonly SearchOrder[],
): Promise<SearchOutcome[]> {
  const outcomes: SearchOutcome[] = [];
  let child: Child | undefined;
  for (const order of orders) {
    child ??= startChild(worker, { heapMegabytes: 1024, nodeFlags: ['--min-semi-space-size=16'] });
    const done = new AbortController();
    child.process.send(order);
    const [answer] = await Promise.race(
      ['message', 'close'].map((event) => once((child as Child).process, event, done)),
    );
    done.abort();
    if (answer?.seconds === undefined) {
      if (!/out of memory|invalid size|invalid array length/i.test(child.errorOutput()))
        throw new Error(child.errorOutput());
      child = undefined;
    }
    outcomes.push(child ? answer : { failed: 'out-of-memory', seconds: order.seconds, steps: 0 });
    console.error(JSON.stringify({ ...order, ...outcomes.at(-1) }));
  }
  child?.kill();
  return outcomes;
}
