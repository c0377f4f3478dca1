import { withOutputOptions } from '../options.ts';
import type { AddCommand } from '../program.ts';
import type { OutputOptions } from '../publish.ts';

export const addReportCommand: AddCommand = (program) => {
  const command = program
    .command('report')
    .description('render saved results again, or merge the shards of a run')
    .argument('<results...>', 'results.json files, or the folders that hold them');
  withOutputOptions(command).action(async (paths: string[], options: OutputOptions) => {
    const { republish } = await import('../republish.ts');
    await republish(paths, options);
  });
};
