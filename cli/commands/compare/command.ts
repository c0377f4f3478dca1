import { Option } from 'commander';
import { datasetNames } from '../../../benchmarks/datasets/built-in.ts';
import { mixes } from '../../../benchmarks/workloads/workload.ts';
import { withKeyFileOptions } from '../../key-files/options.ts';
import { positiveNumber, wholeNumber, withCommonOptions } from '../../options.ts';
import type { AddCommand } from '../../program.ts';
import type { CompareOptions } from './options.ts';

const largestSize = 10_000_000;

export const addCompareCommand: AddCommand = (program) => {
  const command = program
    .command('compare', { isDefault: true })
    .description('check maps, time them on your keys, and say which to use (the default)')
    .argument('[candidate...]', 'built-in maps or candidate files (default: every built-in map)')
    .option('--keys <file>', 'your own keys: text, CSV, TSV, JSON or JSON Lines; - reads stdin')
    .addOption(
      new Option('--dataset <name>', 'built-in keys (default: words)')
        .choices(datasetNames)
        .conflicts('keys'),
    )
    .option('--size <n>', 'how many keys to measure', wholeNumber(1, largestSize))
    .option(
      '--workload <mix>',
      `${Object.keys(mixes).join(', ')}, one operation, or shares such as get=70,prefix=25,set=5; may be repeated`,
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .addOption(
      new Option('--access <pattern>', 'which keys are read (default: uniform)').choices([
        'uniform',
        'skewed',
      ]),
    )
    .option('--peers', 'add the installed peer libraries and the native Map')
    .option('--quick', 'finish in under 30 seconds')
    .option('--time <seconds>', 'spend up to this long on samples', positiveNumber(86_400))
    .option('--study <name>', 'run a named study instead');
  withKeyFileOptions(withCommonOptions(command)).action(
    async (args: string[], options: CompareOptions) => {
      const { runCompare } = await import('./run.ts');
      await runCompare(args, options);
    },
  );
};
