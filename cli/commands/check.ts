import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Option } from 'commander';
import { shellCommand } from '../../support/shell.ts';
import { visible } from '../../support/visible.ts';
import {
  type CommonOptions,
  flagWords,
  secondsOption,
  wholeNumber,
  withCommonOptions,
} from '../options.ts';
import type { AddCommand } from '../program.ts';
import { withProgress } from '../progress.ts';

interface CheckCommandOptions extends CommonOptions {
  time?: number;
  checkTime?: number;
  runs?: number;
  counterexamples?: string;
}

export const addCheckCommand: AddCommand = (program) => {
  const command = program
    .command('check')
    .description('check maps against the oracle, and shrink any difference to a few steps')
    .argument(
      '[candidate...]',
      'packages, FILE#Export, candidate files or built-in maps; the default is every built-in map',
    )
    .addOption(secondsOption('--time', 'time for each candidate, less shrinking (default: 10)'))
    .addOption(secondsOption('--check-time', 'the same as --time').conflicts('time'))
    .addOption(
      new Option('--runs <n>', 'a number of runs in place of a time, which repeats exactly')
        .argParser(wholeNumber(1, 1e9))
        .conflicts(['time', 'checkTime']),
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
  const { seed, out, shard, runs, time = options.checkTime, counterexamples } = options;
  const sources = await resolveCandidates(args);
  const budget = runs === undefined ? { seconds: time ?? defaultSeconds } : { runs };
  const candidates = await withProgress('Checking', (onProgress) =>
    checkCandidates(sources, { seed, out, shard, budget, counterexamples, onProgress }),
  );
  const words = flagWords({ ...options, time }, ['time', 'runs', 'counterexamples']);
  const run = describeRun(['check', ...args, ...words], options);
  await publish({ ...run, kind: 'check', candidates }, options);
  const unchecked = args.length === 0 ? candidateFilesIn('.') : [];
  if (unchecked.length === 0) return;
  const command = visible(shellCommand(['mapcheck', 'check', ...unchecked]));
  process.stderr.write(
    `\nOnly the built-in maps were checked. To check this project's own, run:\n\n  ${command}\n`,
  );
}

/** The files that are named as `init` names them, a few folders down at most. */
function candidateFilesIn(folder: string, depth = 4): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name).replace(/^-/, './-');
      if (!entry.isDirectory()) return /\.candidate\.[cm]?[jt]s$/.test(path) ? [path] : [];
      const isOwn = depth > 1 && !/^(\.|(node_modules|dist|build)$)/.test(entry.name);
      return isOwn ? candidateFilesIn(path, depth - 1) : [];
    });
  } catch {
    return [];
  }
}
