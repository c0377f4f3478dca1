import { availableParallelism } from 'node:os';
import { messageOf } from '../../support/errors.ts';
import { type Case, cases } from './cases.ts';
import type { CaseRecord, RunRecord } from './record.ts';
import { mayBeReliable } from './tally.ts';

/** A case, and how many runs it should have in the end. */
export interface Order {
  name: string;
  runs: number;
}

export interface Calibrator {
  /** The record to add the case's runs to. */
  open(name: string): Promise<CaseRecord>;
  run(subject: Case, dose: number, seed: number): Promise<RunRecord>;
  onRun(order: Order, run: RunRecord): void;
  /** Once this is false no run is started. None is cut short, which would drop the long ones. */
  hasTime(): boolean;
}

/** Every case but those that only take over from another. */
export function usualOrders(): Order[] {
  const fallbacks = Object.values(cases).map(({ fallback }) => fallback);
  return Object.entries(cases)
    .filter(([name]) => !fallbacks.includes(name))
    .map(([name, { runs }]) => ({ name, runs }));
}

/** Works through the orders, whatever goes wrong with one. Says which fell short, and why. */
export async function fillOrders(
  orders: readonly Order[],
  calibrator: Calibrator,
): Promise<string[]> {
  const shortfalls: string[] = [];
  for (const order of orders) {
    shortfalls.push(
      ...(await fill(order, calibrator).catch((error) => [`${order.name}: ${messageOf(error)}`])),
    );
  }
  return shortfalls;
}

async function fill(order: Order, calibrator: Calibrator): Promise<string[]> {
  const outOfTime = [`${order.name}: time ran out`];
  if (!calibrator.hasTime()) return outOfTime;
  const subject = cases[order.name];
  const { dose, runs } = await calibrator.open(order.name);
  const successor = (): string | undefined =>
    mayBeReliable(subject.fault, runs, order.runs) ? undefined : subject.fallback;
  let started = runs.length;
  let seed = Math.max(0, ...runs.map((run) => run.seed));
  const lane = async (): Promise<void> => {
    while (started < order.runs && calibrator.hasTime() && successor() === undefined) {
      started++;
      const run = await calibrator.run(subject, dose, ++seed);
      runs.push(run);
      calibrator.onRun(order, run);
    }
  };
  const lanes = subject.twoAtOnce ? Math.min(2, availableParallelism()) : 1;
  // Both lanes end before an error is passed on, or one would disturb the next case.
  for (const end of await Promise.allSettled(Array.from({ length: lanes }, lane))) {
    if (end.status === 'rejected') throw end.reason;
  }
  const name = successor();
  if (name !== undefined) return fillOrders([{ ...order, name }], calibrator);
  return runs.length < order.runs ? outOfTime : [];
}
