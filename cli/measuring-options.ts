import { type Command, Option } from 'commander';
import { type DatasetName, datasetNames } from '../benchmarks/datasets/built-in.ts';
import { type KeyFileOptions, keyFileFlags, withKeyFileOptions } from './key-files/options.ts';
import { type CommonOptions, flagWords, secondsOption, withCommonOptions } from './options.ts';

/** The flags that `compare` and `gate` share. */
export interface MeasuringFlags extends CommonOptions, KeyFileOptions {
  keys?: string;
  dataset?: DatasetName;
  size?: number;
  workload?: string[];
  quick?: boolean;
  checkTime?: number;
  measureTime?: number;
  /** The whole run for `compare`, and the checks for `gate`. */
  time?: number;
}

type Help = Record<'dataset' | 'checkTime' | 'measureTime' | 'time', string>;

/** @param timeReplaces the flag that cannot be given beside `--time` */
export function withMeasuringOptions(
  command: Command,
  help: Help,
  timeReplaces: keyof Help,
): Command {
  command
    .option('--keys <file>', 'your own keys: text, CSV, TSV, JSON or JSON Lines; - reads stdin')
    .addOption(new Option('--dataset <name>', help.dataset).choices(datasetNames).conflicts('keys'))
    .addOption(secondsOption('--check-time', help.checkTime))
    .addOption(secondsOption('--measure-time', help.measureTime))
    .addOption(secondsOption('--time', help.time).conflicts(timeReplaces));
  return withKeyFileOptions(withCommonOptions(command));
}

/** The words of a command line that give these flags again, less the seed and where output goes. */
export function measuringWords(flags: MeasuringFlags): string[] {
  return [
    ...flagWords(flags, ['keys']),
    ...keyFileFlags(flags),
    ...flagWords(flags, ['dataset', 'size', 'workload', 'quick']),
    ...flagWords(flags, ['time', 'checkTime', 'measureTime']),
  ];
}
