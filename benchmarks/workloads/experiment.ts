import { writeFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { fileError } from '../../support/errors.ts';
import { Random } from '../../support/random.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { pack } from '../engine/fresh-copies.ts';
import type { ProcessLimits } from '../engine/process.ts';
import { Series, type SeriesPlan, timingFor } from '../engine/series.ts';
import { buildingTasks } from './building-tasks.ts';
import { isMemory, memory } from './memory-names.ts';
import type { Access } from './queries.ts';
import type { Contents } from './script.ts';
import type { WorkloadInput } from './set-up.ts';
import { parseWorkload } from './workload.ts';
import { writeScript } from './write-script.ts';

export interface ExperimentOptions
  extends Pick<SeriesPlan, 'seed' | 'hopeless' | 'onTask' | 'onThrow'> {
  /** How long each workload is timed in each process. */
  milliseconds: number;
  access?: Access;
  limits?: Partial<ProcessLimits>;
}

/** Starts a series of rounds among these candidates, each known by its key. */
export type Experiment = (sources: Readonly<Record<string, CandidateSource>>) => Series;

/** Writes each workload's script and its answers once, for every candidate to be timed on. */
export function prepareExperiment(
  { keys, keyType }: Dataset,
  workloads: readonly string[],
  { milliseconds, access = 'uniform', limits, ...rest }: ExperimentOptions,
): Experiment {
  const { seed } = rest;
  const folder = temporaryFolder().path;
  const order = new Random(seed, 'order').shuffle(new Int32Array(keys.length).map((_, i) => i));
  const contents: Contents = {
    keys: pack(Array.from(order, (position) => keys[position])),
    values: order.map((position) => position + 1),
  };
  const contentsFile = store(join(folder, 'contents'), contents);
  // Enough queries that a large map is not read from a warm cache.
  const length = Math.max(4096, Math.min(keys.length, milliseconds * 1000, 100_000));
  const scripted = workloads.filter(
    (name) => name !== memory && !Object.hasOwn(buildingTasks, name),
  );
  const scriptFiles = new Map(
    scripted.map((name, i) => {
      const script = writeScript(keys, parseWorkload(name), { seed, access, order, length });
      return [name, store(join(folder, `script-${i}`), script)];
    }),
  );
  // Memory is measured on a heap with no past, and reads on a map that no write has reshaped.
  const stage = (name: string): number =>
    isMemory(name) ? 0 : scriptFiles.has(name) ? 1 + Number(parseWorkload(name).writes) : 3;
  return (sources) =>
    new Series({
      ...rest,
      module: new URL('./set-up', import.meta.url),
      size: keys.length,
      tasks: workloads.toSorted((a, b) => stage(a) - stage(b)),
      timing: timingFor(keys.length, milliseconds),
      limits: { ...limitsFor(keys.length), ...limits },
      inputFor: (candidate, tasks): WorkloadInput => ({
        ...{ source: sources[candidate], keyType },
        ...{ contentsFile, scriptFiles, tasks },
      }),
    });
}

function store(path: string, data: object): string {
  try {
    writeFileSync(path, serialize(data));
  } catch (error) {
    throw fileError('write', path, error);
  }
  return path;
}

/** Generous for a map that suits the job, on a slow machine. They grow with the keys. */
function limitsFor(size: number): ProcessLimits {
  const megabytes = Math.min(1024 + size / 1000, (totalmem() / 2 ** 20) * 0.6);
  return {
    setUpSeconds: 15 + size / 50_000,
    taskSeconds: 10 + size / 50_000,
    heapMegabytes: Math.round(megabytes),
  };
}
