// A round: every candidate gets a fresh process, and the processes stay alive together on one core.
// Task by task, they take turns in slices, in a new random order each time:
//
//   get     warm A, B, C  |  B A C  A C B  C B A  A B C ...  |  single calls A, B, C
//   floor   warm C, A, B  |  C A B  B C A  A C B  B A C ...  |  single calls C, A, B
//
// So whatever changes the machine's speed meets them all in the same milliseconds.

import type { Random } from '../../support/random.ts';
import { memoryForRounds } from './memory.ts';
import { type CorePlacement, placement } from './placement.ts';
import { MeasuredProcess, type ProcessLimits } from './process.ts';
import { isSample, type SliceRequest } from './protocol.ts';
import type { Sample } from './task.ts';
import type { Pace, Timing } from './timer.ts';

/** What one process is to measure. */
export interface RoundJob {
  candidate: string;
  /** Passed to `setUp` by structured clone. */
  input: unknown;
  tasks: readonly string[];
}

export interface RoundPlan {
  /** The URL, without its extension, of a module of this package that exports `setUp`. */
  module: URL;
  /** Where the round must be split, the first is common to its parts. */
  jobs: readonly RoundJob[];
  /** Every task of the jobs, in the order to take them. */
  tasks: readonly string[];
  timing: Timing;
  limits: ProcessLimits;
  random: Random;
  /** A candidate that warms up this many times slower than the fastest gets fewer slices. */
  hopeless?: number;
  /** What the live processes may hold together. The default is half of the memory. */
  mostBytes?: number;
  /** The default is the run's own core. */
  placement?: CorePlacement | undefined;
  onTask?(task: string): void;
}

export type Taken = Sample & {
  candidate: string;
  task: string;
  /** How long its process took over this task, and over its set-up. */
  seconds: number;
  setUpSeconds: number;
  /** What the candidate threw. It may quote a key, so it is for the terminal alone. */
  message?: string;
};

/** A process may grow to this many times what it holds after set-up. */
const headroom = 1.5;

/** Gives a sample for every task of every job. A failure costs that one sample. */
export async function runRound(plan: RoundPlan): Promise<Taken[]> {
  const { mostBytes = memoryForRounds() } = plan;
  const [common, ...rest] = plan.jobs;
  const waiting = plan.random.shuffle(rest);
  const more = (count: number): Participant[] =>
    waiting.splice(0, count).map((job) => new Participant(job, plan));
  const taken: Taken[] = [];
  do {
    const part = [new Participant(common, plan)];
    try {
      // Setting up is not timed, so it takes two cores where there are two.
      for (
        let batch = [...part, ...more(1)];
        batch.length > 0;
        batch = more(room(part, mostBytes))
      ) {
        part.push(...batch.filter((participant) => !part.includes(participant)));
        // Which process is the older must not always be the same.
        await Promise.all(plan.random.shuffle(batch).map((participant) => participant.start()));
      }
      for (const task of plan.tasks) await interleave(task, part, plan);
    } finally {
      await Promise.all(part.map((participant) => participant.stop()));
    }
    const [again, ...others] = part.map((participant) => participant.taken);
    taken.push(
      ...(taken.length === 0 ? [again, ...others].flat() : aligned(others.flat(), again, taken)),
    );
  } while (waiting.length > 0);
  return taken;
}

/** How many more processes may be started, up to two, if each is as large as the largest so far. */
function room(part: readonly Participant[], mostBytes: number): number {
  const sizes = part.map(({ residentBytes }) => residentBytes * headroom);
  const free = mostBytes - sizes.reduce((a, b) => a + b);
  return Math.max(0, Math.min(2, Math.floor(free / Math.max(1, ...sizes))));
}

/** Scales the samples of a later part by how much faster or slower the common candidate was in it. */
function aligned(samples: Taken[], again: Taken[], earlier: Taken[]): Taken[] {
  return samples.map((sample) => {
    const now = again.find(({ task }) => task === sample.task);
    const then = earlier.find(
      ({ task, candidate }) => task === now?.task && candidate === now.candidate,
    );
    if (!('value' in sample && now && 'value' in now && then && 'value' in then)) return sample;
    return {
      ...sample,
      value: now.value > 0 ? (sample.value * then.value) / now.value : sample.value,
    };
  });
}

async function interleave(task: string, part: Participant[], plan: RoundPlan): Promise<void> {
  const { random, timing, hopeless = Infinity } = plan;
  const paces = new Map<Participant, Pace>();
  for (const participant of random.shuffle(part.filter(({ job }) => job.tasks.includes(task)))) {
    plan.onTask?.(task);
    const pace = await participant.open(task, timing);
    if (pace) paces.set(participant, pace);
  }
  const fastest = Math.min(...[...paces.values()].map(({ estimate }) => estimate ?? Infinity));
  for (const pace of paces.values()) {
    if ((pace.estimate ?? 0) > fastest * hopeless) pace.slices = Math.ceil(pace.slices / 4);
  }
  const turns = Math.max(...[...paces.values()].map(({ slices }) => slices));
  const { pinned } = (plan.placement ?? (await placement())).method;
  // On one core, the kernel gives long shots their turns, and the clock counts only a process's own.
  const atOnce = pinned && [...paces.values()].every((it) => it.canShareCore);
  for (let turn = 0; turn < turns; turn++) {
    const due = random.shuffle([...paces]).filter(([, { slices }]) => {
      // One with fewer slices has them spread evenly over the turns.
      const dueBy = (end: number): number => Math.round((end * slices) / turns);
      return dueBy(turn + 1) > dueBy(turn);
    });
    const slice = async ([participant]: [Participant, Pace]): Promise<void> => {
      const reply = await participant.ask({ call: 'slice' }, atOnce ? due.length : 1);
      if (!reply) paces.delete(participant);
    };
    if (atOnce) await Promise.all(due.map(slice));
    else for (const one of due) await slice(one);
  }
  for (const participant of paces.keys()) await participant.ask({ call: 'finish' });
}

/** One job in a round. After a task hangs, crashes or answers wrongly, it goes on in a new process. */
class Participant {
  readonly job: RoundJob;
  readonly taken: Taken[] = [];
  residentBytes = 0;
  readonly #plan: RoundPlan;
  #process: MeasuredProcess | undefined;
  /** A failed set-up is the sample of every task that is left. */
  #failedSetUp: Sample | undefined;
  #setUpSeconds = 0;
  #task = '';

  constructor(job: RoundJob, plan: RoundPlan) {
    this.job = job;
    this.#plan = plan;
  }

  async start(): Promise<void> {
    const where = this.#plan.placement ?? (await placement());
    this.#process = new MeasuredProcess(this.#plan.limits, where);
    const reply = await this.#process.setUp(this.#plan.module, this.job.input, where);
    this.#setUpSeconds = this.#process.seconds;
    this.#process.seconds = 0;
    if (isSample(reply)) {
      this.#failedSetUp = reply;
      await this.stop();
    } else this.residentBytes = reply.residentBytes;
  }

  async open(task: string, timing: Timing): Promise<Pace | undefined> {
    this.#task = task;
    if (!this.#process && !this.#failedSetUp) await this.start();
    return this.ask({ call: 'open', task, timing }) as Promise<Pace | undefined>;
  }

  /** Gives nothing where the answer was the task's sample. */
  async ask(request: SliceRequest, sharers = 1): Promise<object | undefined> {
    const reply = (await this.#process?.ask(request, sharers)) ?? (this.#failedSetUp as Sample);
    if (!isSample(reply)) return reply;
    const times = { seconds: this.#process?.seconds ?? 0, setUpSeconds: this.#setUpSeconds };
    this.taken.push({ ...reply, ...times, candidate: this.job.candidate, task: this.#task });
    if (this.#process) this.#process.seconds = 0;
    if (reply.status !== 'measured' && reply.status !== 'not-offered') await this.stop();
    return undefined;
  }

  async stop(): Promise<void> {
    await this.#process?.stop();
    this.#process = undefined;
  }
}
