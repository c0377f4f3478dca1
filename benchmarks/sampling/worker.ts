import { messageOf } from '../../support/errors.ts';
import type { Outcome, SetUp } from './task.ts';
import { timeTask } from './timer.ts';

export interface Assignment {
  module: string;
  input: unknown;
  tasks: string[];
  milliseconds: number;
}

/** First `ready`, then an outcome for each task in order. A failure ends the process's work. */
export type Report = { sampled: 'ready' | Outcome };

// Taken before a candidate is loaded, which may replace it.
const send = process.send?.bind(process);

/** Waits until the message has left, since the next task may never yield. */
function report(sampled: Report['sampled']): Promise<unknown> {
  return new Promise((resolve) => send?.({ sampled } satisfies Report, resolve));
}

async function work({ module, input, tasks, milliseconds }: Assignment): Promise<void> {
  const { setUp }: { setUp: SetUp<unknown> } = await import(module);
  const subject = await setUp(input);
  await report('ready');
  for (const name of tasks) {
    const task = subject(name);
    await report('status' in task ? task : timeTask(task, milliseconds));
  }
}

process.once('message', (assignment: Assignment) =>
  work(assignment).catch((error: unknown) =>
    report({ status: 'crashed', note: `it threw: ${messageOf(error)}` }),
  ),
);
process.once('disconnect', () => process.exit());
