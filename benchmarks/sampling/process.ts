import { extname } from 'node:path';
import { type Child, startChild } from '../../support/child.ts';
import type { Outcome } from './task.ts';
import type { Assignment, Report } from './worker.ts';

export interface Limits {
  setUpSeconds: number;
  /** For each task. */
  taskSeconds: number;
  heapMegabytes: number;
}

export interface Job {
  /** The URL, without its extension, of a module of this package that exports `setUp`. */
  module: URL;
  /** Passed to `setUp` by structured clone. */
  input: unknown;
  tasks: readonly string[];
  /** How long each task is timed. */
  milliseconds: number;
  limits: Limits;
}

const nodeFlags = [
  '--expose-gc',
  // With these on the main thread, speed does not depend on whether another core happens to be free.
  '--no-concurrent-recompilation',
  '--single-threaded-gc',
  // Code that is dropped between two collections would be taken off the map's weight.
  '--no-flush-bytecode',
];

/**
 * Runs a job's tasks in order in a fresh process, and gives an outcome for every one. After a task
 * hangs, crashes or answers wrongly, the rest go on in another process.
 */
export async function sampleTasks(job: Job): Promise<Map<string, Outcome>> {
  const outcomes: Outcome[] = [];
  while (outcomes.length < job.tasks.length) {
    outcomes.push(...(await runProcess(job, job.tasks.slice(outcomes.length))));
  }
  return new Map(job.tasks.map((name, i) => [name, outcomes[i]]));
}

/** The outcomes of the first tasks: at least one. A failed set-up is the outcome of them all. */
function runProcess(job: Job, tasks: string[]): Promise<Outcome[]> {
  const { limits, input, milliseconds } = job;
  const child = startChild(new URL('./worker', import.meta.url), { ...limits, nodeFlags });
  const outcomes: Outcome[] = [];
  let ready = false;
  let timer: NodeJS.Timeout | undefined;
  let done = false;

  function record(outcome: Outcome): void {
    if (done) return;
    outcomes.push(...(ready ? [outcome] : tasks.map(() => outcome)));
    const stateIsSound = outcome.status === 'measured' || outcome.status === 'not-offered';
    done = outcomes.length === tasks.length || !stateIsSound;
    if (done) child.kill();
  }

  function restartClock(): void {
    clearTimeout(timer);
    const seconds = ready ? limits.taskSeconds : limits.setUpSeconds;
    const note = `${ready ? 'it' : 'loading the keys'} took over ${Number(seconds.toFixed(1))} s`;
    timer = setTimeout(record, seconds * 1000, { status: 'timed-out', note });
  }

  return new Promise<Outcome[]>((resolve, reject) => {
    child.process.on('message', (message) => {
      const { sampled }: Partial<Report> = Object(message);
      if (sampled === undefined) return;
      if (sampled === 'ready') ready = true;
      else record(sampled);
      restartClock();
    });
    // Waiting for the end keeps a dying process from slowing the next one.
    child.process.once('close', () => {
      record(causeOfDeath(child, limits));
      resolve(outcomes);
    });
    child.process.once('error', reject);
    const module = job.module.href + extname(import.meta.url);
    child.process.send({ module, input, tasks, milliseconds } satisfies Assignment, () => {});
    restartClock();
  }).finally(() => clearTimeout(timer));
}

function causeOfDeath(child: Child, { heapMegabytes }: Limits): Outcome {
  if (/out of memory/i.test(child.errorOutput())) {
    return { status: 'over-limit', note: `it needs more than the heap of ${heapMegabytes} MB` };
  }
  const { signalCode, exitCode } = child.process;
  return { status: 'crashed', note: `its process ended with ${signalCode ?? `code ${exitCode}`}` };
}
