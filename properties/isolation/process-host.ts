import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Child, startChild } from '../../support/child.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { CannotRun } from '../../support/errors.ts';
import type { CandidateSource } from '../candidate/candidate.ts';
import { shortPath } from '../candidate/load.ts';
import { shapeNames } from '../generate/schedule.ts';
import { type Fault, hang } from '../run/fault.ts';
import type { Engine } from '../search/engine.ts';
import { Died, type Host } from '../search/host.ts';
import { ask, endingOf, journalSlots, type Request } from './protocol.ts';

const heapMegabytes = 512;
/** Steps are short-lived, so a larger young generation saves much of the time spent collecting. */
const nodeFlags = ['--min-semi-space-size=16', '--max-semi-space-size=32'];
/** Array buffers lie outside the heap, so the whole process has a limit too. */
const residentMegabytes = 1536;
const loadSeconds = 30;
/** For native code that blocks, which the worker's own watchdog cannot stop. */
const silentSeconds = 120;

/** A store's heartbeat may be this late on a busy machine. */
const graceMilliseconds = 300;

const outOfMemory: Fault = {
  kind: 'out-of-memory',
  expected: 'an answer',
  actual: `over ${heapMegabytes} MB in use`,
};

/** Runs `work` with the candidate in a process of its own, which is replaced whenever it dies. */
export async function withProcessHost<T>(
  source: CandidateSource,
  work: (host: Host) => Promise<T>,
): Promise<T> {
  const folder = temporaryFolder();
  const host = new ProcessHost(source, join(folder.path, 'journal'));
  try {
    return await work(host);
  } finally {
    host.reset();
    folder.remove();
  }
}

class ProcessHost implements Host {
  readonly #source: CandidateSource;
  readonly #journal: string;
  #child: Child | undefined;

  constructor(source: CandidateSource, journal: string) {
    this.#source = source;
    this.#journal = journal;
  }

  async call<M extends keyof Engine>(
    method: M,
    ...args: Parameters<Engine[M]>
  ): Promise<Awaited<ReturnType<Engine[M]>>> {
    const child = this.#child?.process.connected ? this.#child : await this.#start();
    return (await this.#ask(child, { method, args }, silentSeconds)) as never;
  }

  reset(): void {
    this.#child?.kill();
    this.#child = undefined;
  }

  async #start(): Promise<Child> {
    this.reset();
    const source = this.#source;
    const child = startChild(new URL('./worker', import.meta.url), { heapMegabytes, nodeFlags });
    this.#child = child;
    try {
      await this.#ask(child, { method: 'load', args: [source, this.#journal] }, loadSeconds);
      await this.#ask(child, { method: 'describe', args: [] }, loadSeconds);
      return child;
    } catch (error) {
      if (!(error instanceof Died)) throw error;
      const where = source.kind === 'file' ? shortPath(source.path) : source.name;
      throw new CannotRun(
        `cannot load ${where}: ${error.message}`,
        'check its imports and "create"',
      );
    }
  }

  async #ask(child: Child, request: Request, seconds: number): Promise<unknown> {
    const settled = new AbortController();
    const watch = this.#watch(child, seconds, settled.signal);
    const outcome = await Promise.race([ask(child, request), watch]).finally(() => settled.abort());
    if (outcome && 'result' in outcome) return outcome.result;
    this.reset();
    const slots = this.#readJournal();
    rmSync(this.#journal, { force: true });
    const plan = { shape: shapeNames[slots[journalSlots.shape]], index: slots[journalSlots.run] };
    throw new Died(outcome ?? causeOfDeath(child), plan, slots[journalSlots.step]);
  }

  /** Resolves when the process meets a limit. */
  async #watch(child: Child, seconds: number, signal: AbortSignal): Promise<Fault> {
    let [beat, beatTick] = [0, 0];
    // Ticks, not the clock, so that time spent suspended does not count.
    for (let tick = 0; tick <= seconds * 10; tick++) {
      await sleep(100, undefined, { signal });
      const slots = this.#readJournal();
      const limit = slots[journalSlots.beatLimit];
      if (slots[journalSlots.beat] !== beat) [beat, beatTick] = [slots[journalSlots.beat], tick];
      if (megabytesOf(child) > residentMegabytes) return outOfMemory;
      if (limit > 0 && (tick - beatTick) * 100 > limit + graceMilliseconds) return hang(limit);
    }
    return hang(seconds * 1000);
  }

  #readJournal(): Int32Array {
    const slots = new Int32Array(journalSlots.length);
    try {
      readFileSync(this.#journal).copy(new Uint8Array(slots.buffer));
    } catch {
      // There is no journal yet, and so there has been no step.
    }
    return slots;
  }
}

function causeOfDeath(child: Child): Fault {
  const output = child.errorOutput();
  if (/out of memory|invalid size error|invalid array length\n/i.test(output)) return outOfMemory;
  return { kind: 'crash', expected: 'an answer', actual: endingOf(child) };
}

/** Known on Linux only. Elsewhere the heap limit and the time limits have to do. */
function megabytesOf(child: Child): number {
  try {
    const status = readFileSync(`/proc/${child.process.pid}/status`, 'utf8');
    return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}
