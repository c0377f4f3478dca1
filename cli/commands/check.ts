import { Option } from 'commander';
import { type CommonOptions, positiveNumber, wholeNumber, withCommonOptions } from '../options.ts';
import type { AddCommand } from '../program.ts';
import { startProgress } from '../progress.ts';

interface CheckCommandOptions extends CommonOptions {
  time?: number;
  runs?: number;
  counterexamples?: string;
}

export const addCheckCommand: AddCommand = (program) => {
  const command = program
    .command('check')
    .description('check maps against the oracle, and shrink any difference to a few steps')
    .argument(
      '[candidate...]',
      'built-in maps or candidate files; the default is every built-in map',
    )
    .option(
      '--time <seconds>',
      'time for each candidate, less shrinking (default: 10)',
      positiveNumber(86_400),
    )
    .addOption(
      new Option('--runs <n>', 'a number of runs in place of a time, which repeats exactly')
        .argParser(wholeNumber(1, 1e9))
        .conflicts('time'),
    )
    .option(
      '--counterexamples <dir>',
      'saved counterexamples to run first (default: "counterexamples")',
    );
  withCommonOptions(command).action(runCheck);
};

async function runCheck(args: string[], options: CheckCommandOptions): Promise<void> {
  const { resolveCandidates } = await import('../candidates.ts');
  const { checkCandidates } = await import('../check-candidates.ts');
  const { defaultSeconds } = await import('../../properties/search/check.ts');
  const { describeRun } = await import('../../benchmarks/results/schema.ts');
  const { publish } = await import('../publish.ts');
  const { seed, out, shard, runs, time, counterexamples } = options;
  const sources = await resolveCandidates(args);
  const budget = runs === undefined ? { seconds: time ?? defaultSeconds } : { runs };
  const progress = startProgress('Checking');
  const candidates = await checkCandidates(sources, {
    seed,
    out,
    shard,
    budget,
    counterexamples,
    onProgress: progress.update,
  }).finally(progress.stop);
  const flags = Object.entries({
    '--time': time,
    '--runs': runs,
    '--counterexamples': counterexamples,
  });
  const words = flags.flatMap(([flag, value]) =>
    value === undefined ? [] : [flag, String(value)],
  );
  await publish(
    { ...describeRun(['check', ...args, ...words], options), kind: 'check', candidates },
    options,
  );
}
