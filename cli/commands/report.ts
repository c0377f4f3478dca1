import { type OutputOptions, withOutputOptions } from '../options.ts';
import type { AddCommand } from '../program.ts';

export const addReportCommand: AddCommand = (program) => {
  const command = program
    .command('report')
    .description('render saved results again, or merge the shards of a run')
    .argument('<results...>', 'results.json files, the folders that hold them, or globs');
  withOutputOptions(command).action(async (paths: string[], options: OutputOptions) => {
    const { expandGlob, readSaved } = await import('../../benchmarks/results/read.ts');
    const { mergeResults } = await import('../../benchmarks/results/merge.ts');
    const { publish } = await import('../publish.ts');
    await publish(mergeResults(paths.flatMap(expandGlob).map(readSaved)), options);
  });
};
