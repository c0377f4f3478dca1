import { writeFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import type { CandidateSource } from '../properties/candidate/candidate.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { fileError } from '../support/errors.ts';
import { Random } from '../support/random.ts';
import type { Dataset } from './datasets/dataset.ts';
import { type Limits, sampleTasks } from './sampling/process.ts';
import type { Outcome } from './sampling/task.ts';
import type { Access } from './workloads/queries.ts';
import type { Contents } from './workloads/script.ts';
import type { SubjectInput } from './workloads/subject.ts';
import type { Workload } from './workloads/workload.ts';
import { writeScript } from './workloads/write-script.ts';

/** The name under which a sample gives bytes per key. */
export const memory = 'memory';

export interface ExperimentOptions {
  seed: number;
  /** How long each workload is timed in each process. */
  milliseconds: number;
  access?: Access;
  limits?: Partial<Limits>;
}

export interface Experiment {
  /**
   * Takes one sample of a candidate in a fresh process: nanoseconds per operation for each named
   * workload, and bytes per key where `memory` is named. Every name gets an outcome.
   */
  sample(
    source: CandidateSource,
    names: readonly string[],
    milliseconds?: number,
  ): Promise<Map<string, Outcome>>;
  /** Removes the scripts from the disk now, and not at exit. */
  close(): void;
}

/** Writes each workload's script and its answers once, for every candidate to be timed on. */
export function prepareExperiment(
  { keys, keyType }: Dataset,
  workloads: readonly Workload[],
  { seed, milliseconds, access = 'uniform', limits }: ExperimentOptions,
): Experiment {
  const folder = temporaryFolder();
  const order = new Random(seed, 'order').shuffle(new Int32Array(keys.length).map((_, i) => i));
  const contents: Contents = {
    keys: Array.from(order, (position) => keys[position]),
    values: order.map((position) => position + 1),
  };
  const contentsFile = store(join(folder.path, 'contents'), contents);
  const length = scriptLength(keys.length, milliseconds);
  const scriptFiles = new Map(
    workloads.map((workload, i) => {
      const script = writeScript(keys, workload, { seed, access, order, length });
      return [workload.name, store(join(folder.path, `script-${i}`), script)];
    }),
  );
  const job = {
    module: new URL('./workloads/subject', import.meta.url),
    milliseconds,
    limits: { ...limitsFor(keys.length, milliseconds), ...limits },
  };
  return {
    sample(source, tasks, milliseconds = job.milliseconds) {
      const unknown = tasks.find((name) => name !== memory && !scriptFiles.has(name));
      if (unknown !== undefined) throw new Error(`the experiment has no workload ${unknown}`);
      const weigh = tasks.includes(memory);
      const input: SubjectInput = { source, keyType, contentsFile, scriptFiles, weigh };
      return sampleTasks({ ...job, input, tasks, milliseconds });
    },
    close: folder.remove,
  };
}

function store(path: string, data: object): string {
  try {
    writeFileSync(path, serialize(data));
  } catch (error) {
    throw fileError('write', path, error);
  }
  return path;
}

/** About as many queries as there is time for, so that a large map is not read from a warm cache. */
function scriptLength(size: number, milliseconds: number): number {
  return Math.max(4096, Math.min(size, milliseconds * 1000, 250_000));
}

/** Generous for a map that suits the job, on a slow machine. They grow with the keys. */
function limitsFor(size: number, milliseconds: number): Limits {
  const megabytes = Math.min(1024 + size / 1000, (totalmem() / 2 ** 20) * 0.6);
  return {
    setUpSeconds: 10 + size / 50_000,
    taskSeconds: 5 + size / 100_000 + milliseconds / 200,
    heapMegabytes: Math.round(megabytes),
  };
}
