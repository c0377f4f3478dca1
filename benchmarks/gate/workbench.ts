import { builtInDataset, type DatasetName, datasetNames } from '../datasets/built-in.ts';
import { type Experiment, memory, prepareExperiment } from '../experiment.ts';
import { keyTypeOf, parseWorkload, type Workload } from '../workloads/workload.ts';
import type { Side } from './base/counterparts.ts';

export interface WorkbenchOptions {
  seed: number;
  size: number;
  /** Without it, each map gets the first dataset that both of its sides take. */
  dataset?: DatasetName | undefined;
  /** The cells of each map: workloads' names, and `memory`. */
  workloads: readonly string[];
}

/** A dataset with the scripts of the workloads that suit its keys. */
export interface Setting {
  dataset: DatasetName;
  size: number;
  names: string[];
  experiment: Experiment;
}

/** Sets the length of the scripts, in milliseconds. A longer timing plays them again. */
const usualTiming = 20;

/** Prepares each dataset once, for all the maps that are measured on it. */
export class Workbench {
  readonly #options: WorkbenchOptions;
  readonly #settings = new Map<DatasetName, Setting>();

  constructor(options: WorkbenchOptions) {
    this.#options = options;
  }

  /** A setting whose keys both sides take. Trying it also warms the caches of files and of tsx. */
  async settingFor(sides: readonly Side[]): Promise<Setting | undefined> {
    const { dataset } = this.#options;
    for (const name of dataset ? [dataset] : datasetNames) {
      const keyType = name === 'floats' ? 'number' : 'string';
      if (!sides.every(({ info }) => info.keyTypes.includes(keyType))) continue;
      const setting = this.#prepare(name);
      if (setting.names.length === 0) continue;
      const trials = await Promise.all(
        sides.map(({ source }) => setting.experiment.sample(source, [memory])),
      );
      if (trials.every((samples) => samples.get(memory)?.status !== 'not-offered')) return setting;
    }
    return undefined;
  }

  #prepare(name: DatasetName): Setting {
    const { seed, size, workloads } = this.#options;
    const known = this.#settings.get(name);
    if (known) return known;
    const dataset = builtInDataset(name, size, seed);
    const suits = (workload: Workload): boolean =>
      (keyTypeOf(workload) ?? dataset.keyType) === dataset.keyType;
    const timed = workloads
      .filter((it) => it !== memory)
      .map(parseWorkload)
      .filter(suits);
    const setting = {
      dataset: name,
      size: dataset.keys.length,
      names: [...workloads.filter((it) => it === memory), ...timed.map((it) => it.name)],
      experiment: prepareExperiment(dataset, timed, { seed, milliseconds: usualTiming }),
    };
    this.#settings.set(name, setting);
    return setting;
  }
}
