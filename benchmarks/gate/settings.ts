import { builtInDataset, type DatasetName, datasetNames } from '../datasets/built-in.ts';
import type { Dataset } from '../datasets/dataset.ts';
import type { SeriesPlan } from '../engine/series.ts';
import { type Experiment, prepareExperiment } from '../workloads/experiment.ts';
import { memory } from '../workloads/memory-names.ts';
import { parseWorkload } from '../workloads/workload.ts';
import type { Side } from './base/counterparts.ts';
import { sides } from './measure.ts';

export interface SettingOptions extends Pick<SeriesPlan, 'seed' | 'size' | 'onThrow'> {
  /** The user's keys, or built-in ones. Otherwise each map gets the first that both of its sides take. */
  dataset?: (Dataset & { name: string }) | DatasetName | undefined;
  /** The cells of each map. */
  workloads: readonly string[];
  milliseconds: number;
}

/** A dataset with the scripts of the workloads that suit its keys. */
export interface Setting {
  dataset: string;
  size: number;
  names: string[];
  experiment: Experiment;
}

/** Finds a setting whose keys both sides take. Each is prepared once, for all maps. */
export function settingFinder(
  options: SettingOptions,
): (base: Side, head: Side) => Promise<Setting | undefined> {
  const settings = new Map<unknown, Setting>();
  return async (base, head) => {
    for (const choice of options.dataset ? [options.dataset] : datasetNames) {
      const builtInType = choice === 'floats' ? 'number' : 'string';
      const keyType = typeof choice === 'string' ? builtInType : choice.keyType;
      if (![base, head].every(({ info }) => info.keyTypes.includes(keyType))) continue;
      const setting = settings.get(choice) ?? prepare(choice, options);
      settings.set(choice, setting);
      if (setting.names.length === 0) continue;
      // Trying it also warms the caches of files and of compiled TypeScript.
      const series = setting.experiment({ base: base.source, head: head.source });
      const taken = await series.round(sides, (_, task) => task === memory);
      if (taken.every(({ status }) => status !== 'not-offered')) return setting;
    }
    return undefined;
  };
}

function prepare(choice: NonNullable<SettingOptions['dataset']>, options: SettingOptions): Setting {
  const { seed, size, workloads, milliseconds, onThrow } = options;
  const dataset =
    typeof choice === 'string' ? { name: choice, ...builtInDataset(choice, size, seed) } : choice;
  const { keyType, keys } = dataset;
  const names = workloads.filter((name) => (parseWorkload(name).keyType ?? keyType) === keyType);
  const experiment = prepareExperiment(dataset, [...new Set([memory, ...names])], {
    seed,
    milliseconds,
    onThrow,
  });
  return { dataset: dataset.name, size: keys.length, names, experiment };
}
