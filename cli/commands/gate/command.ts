import { withMeasuringOptions } from '../../measuring-options.ts';
import { collect, positiveNumber, wholeNumber } from '../../options.ts';
import type { AddCommand } from '../../program.ts';

export const addGateCommand: AddCommand = (program) => {
  const command = program
    .command('gate')
    .description('check correctness, then speed and memory against a base')
    .argument('[candidate...]', 'candidate files, or in this repository the names of maps')
    .requiredOption('--base <ref-or-file>', 'a git branch, tag or commit, or a candidate file')
    .option('--build <command>', "shell command that builds the base's temporary checkout")
    .option('--build-head', 'run that command in your working tree too, before anything is checked')
    .option('--threshold <percent>', 'how much slower or larger fails', percentage, 10)
    .option('--strict', 'exit with code 3 when the verdict is inconclusive')
    .option('--quick', 'a short check, and six workloads instead of one for every method')
    .option('--workload <name>', 'gate only this workload, or memory; repeat for more', collect)
    .option('--size <n>', 'keys in each measured map (default: 10000)', wholeNumber(10, 1_000_000))
    .option(
      '--counterexamples <dir>',
      'saved counterexamples to replay first (default: counterexamples)',
    )
    .option('--config <file>', 'accepted trade-offs (default: mapcheck.config.json)');
  const help = {
    dataset: 'keys to measure on (default: the first that fits)',
    checkTime: 'for checking each map (default: 10)',
    measureTime: 'for measuring each map, at most (default: 155)',
    time: 'the same as --check-time',
  };
  withMeasuringOptions(command, help, 'checkTime').action(async (args, flags) => {
    await (await import('./run.ts')).gate(args, flags);
  });
};

function percentage(text: string): number {
  return positiveNumber(10_000)(text.replace(/%$/, ''));
}
