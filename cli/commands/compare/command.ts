import { Option } from 'commander';
import { mixes } from '../../../benchmarks/workloads/workload.ts';
import { withMeasuringOptions } from '../../measuring-options.ts';
import { collect, wholeNumber } from '../../options.ts';
import type { AddCommand } from '../../program.ts';

const largestSize = 10_000_000;

export const addCompareCommand: AddCommand = (program) => {
  const access = new Option('--access <pattern>', 'which keys are read (default: uniform)');
  const command = program
    .command('compare', { isDefault: true })
    .description('check maps, time them on your keys, and say which to use (the default)')
    .argument('[candidate...]', 'built-in maps, packages or files (default: every built-in map)')
    .option('--size <n>', 'how many keys to measure', wholeNumber(1, largestSize))
    .option(
      '--workload <mix>',
      `${Object.keys(mixes).join(', ')}, one operation, or shares such as get=70,prefix=25,set=5; may be repeated`,
      collect,
    )
    .addOption(access.choices(['uniform', 'skewed']))
    .option('--peers', 'add the installed peer libraries and the native Map')
    .option('--quick', 'finish in under 30 seconds')
    .option('--study <name>', 'run a named study instead');
  const help = {
    dataset: 'built-in keys (default: words)',
    checkTime: 'for checking each map (default: 5, and 0.5 for a built-in map)',
    measureTime: 'for measuring all maps',
    time: 'for checking and measuring together (default: 125, and 55 more for close calls)',
  };
  withMeasuringOptions(command, help, 'measureTime').action(async (args, flags) => {
    await (await import('./run.ts')).runCompare(args, flags);
  });
};
