import { once } from 'node:events';
import { extname } from 'node:path';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { type Child, startChild } from '../../support/child.ts';
import type { CorePlacement } from './placement.ts';
import {
  type Assignment,
  isSample,
  type ProcessAnswers,
  type ProcessReply,
  pipe,
  type SliceRequest,
} from './protocol.ts';
import type { Sample } from './task.ts';

export interface ProcessLimits {
  setUpSeconds: number;
  /** For a warm-up, or one slice. */
  taskSeconds: number;
  heapMegabytes: number;
}

const nodeFlags = [
  '--expose-gc',
  // The warm-up waits for the compiler.
  '--allow-natives-syntax',
  // Collecting is a cost that users pay for good, so it is done on the thread that is timed.
  '--single-threaded-gc',
  // The young generation otherwise grows with the process's past, and not with the task.
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
  // Code that is dropped between two collections would be taken off the map's memory.
  '--no-flush-bytecode',
];

/** One measured process. Whatever it does, each question gets an answer within its limit. */
export class MeasuredProcess {
  /** How long the questions so far have taken. */
  seconds = 0;
  readonly #child: Child;
  readonly #pipe: Duplex;
  readonly #limits: ProcessLimits;
  readonly #closed: Promise<Sample>;
  #onReply: (reply: object) => void = () => {};
  #death: Sample | undefined;

  constructor(limits: ProcessLimits, { launcher }: CorePlacement) {
    const options = { ...limits, nodeFlags, launcher, extraPipe: true };
    this.#child = startChild(new URL('./worker', import.meta.url), options);
    this.#limits = limits;
    this.#pipe = this.#child.process.stdio[pipe] as Duplex;
    // A pipe breaks only when the process ends, which is reported as that.
    createInterface({ input: this.#pipe })
      .on('line', (line) => this.#onReply(JSON.parse(line)))
      .on('error', () => {});
    this.#pipe.on('error', () => {});
    this.#closed = once(this.#child.process, 'close').then(() => this.#causeOfDeath());
    this.#closed.then((death) => {
      this.#death = death;
      this.#onReply(death);
    });
  }

  /** @param module the URL, without its extension, of a module that exports `setUp` */
  async setUp(
    module: URL,
    input: unknown,
    { method, pin }: CorePlacement,
  ): Promise<ProcessReply<'ready'>> {
    const assignment: Assignment = {
      module: module.href + extname(import.meta.url),
      input,
      processorTime: method.clock === 'processor',
    };
    this.#child.process.send(assignment, () => {});
    const reply = await this.#reply<'ready'>(this.#limits.setUpSeconds, 'loading the keys');
    if (!isSample(reply)) pin(this.#child.process.pid as number);
    return reply;
  }

  /** @param sharers how many processes share the core until it answers */
  ask<Request extends SliceRequest>(
    request: Request,
    sharers = 1,
  ): Promise<ProcessReply<Request['call']>> {
    this.#pipe.write(`${JSON.stringify(request)}\n`);
    return this.#reply(this.#limits.taskSeconds, 'it', sharers);
  }

  /** Waits for the end, so that a dying process does not slow the next one. */
  async stop(): Promise<void> {
    this.#child.kill();
    // A process that the candidate started may hold these open.
    for (const stream of this.#child.process.stdio) stream?.destroy();
    await this.#closed;
  }

  async #reply<Call extends keyof ProcessAnswers>(
    seconds: number,
    what: string,
    sharers = 1,
  ): Promise<ProcessReply<Call>> {
    const started = performance.now();
    const note = `${what} took over ${Number(seconds.toFixed(1))} s`;
    let timer: NodeJS.Timeout | undefined;
    const reply = await new Promise<object>((resolve) => {
      this.#onReply = resolve;
      if (this.#death) resolve(this.#death);
      timer = setTimeout(resolve, seconds * 1000 * sharers, { status: 'timed-out', note });
    });
    clearTimeout(timer);
    this.seconds += (performance.now() - started) / 1000 / sharers;
    return reply as ProcessReply<Call>;
  }

  #causeOfDeath(): Sample {
    if (/out of memory/i.test(this.#child.errorOutput())) {
      const note = `it needs more than the heap of ${this.#limits.heapMegabytes} MB`;
      return { status: 'over-limit', note };
    }
    const { signalCode, exitCode } = this.#child.process;
    return {
      status: 'crashed',
      note: `its process ended with ${signalCode ?? `code ${exitCode}`}`,
    };
  }
}
