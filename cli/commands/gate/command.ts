import { Option } from 'commander';
import { datasetNames } from '../../../benchmarks/datasets/built-in.ts';
import { positiveNumber, wholeNumber, withCommonOptions } from '../../options.ts';
import type { AddCommand } from '../../program.ts';
import type { GateFlags } from './settings.ts';

export const addGateCommand: AddCommand = (program) => {
  const dataset = new Option(
    '--dataset <name>',
    'keys to measure on (default: the first that fits)',
  );
  const command = program
    .command('gate')
    .description('check correctness, then speed and memory against a base')
    .argument('[candidate...]', 'candidate files, or in this repository the names of maps')
    .requiredOption('--base <ref-or-file>', 'a git branch, tag or commit, or a candidate file')
    .option('--build <command>', "shell command that builds the base's temporary checkout")
    .option('--build-head', 'run that command in your working tree too, before anything is checked')
    .option('--threshold <percent>', 'how much slower or larger fails', percentage, 10)
    .option('--strict', 'exit with code 3 when the verdict is inconclusive')
    .option('--quick', 'a short check, and six cells instead of twenty')
    .option('--workload <name>', 'gate only this workload, or memory; repeat for more', collect)
    .addOption(dataset.choices(datasetNames))
    .option('--size <n>', 'keys in each measured map (default: 10000)', wholeNumber(10, 1_000_000))
    .option('--time <seconds>', 'for checking each map (default: 10)', positiveNumber(86_400))
    .option(
      '--measure-time <seconds>',
      'for measuring each map (default: 90)',
      positiveNumber(86_400),
    )
    .option(
      '--counterexamples <dir>',
      'saved counterexamples to replay first (default: counterexamples)',
    )
    .option('--config <file>', 'accepted trade-offs (default: mapcheck.config.json)');
  withCommonOptions(command).action(async (candidates: string[], flags: GateFlags) => {
    await (await import('./run.ts')).gate(candidates, flags);
  });
};

function percentage(text: string): number {
  return positiveNumber(10_000)(text.replace(/%$/, ''));
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
