import type { CheckResult } from '../../properties/result.ts';
import { CannotRun } from '../../support/errors.ts';
import { shareOf } from '../../support/shard.ts';
import { type CommonOptions, withCommonOptions } from '../options.ts';
import { tell } from '../output.ts';
import type { AddCommand } from '../program.ts';

export const addReplayCommand: AddCommand = (program) => {
  const command = program
    .command('replay')
    .description('run a saved counterexample, with no seed and no generator')
    .argument('<file>', 'a counterexample that check has saved')
    .argument(
      '[candidate...]',
      'built-in maps or candidate files; the default is every built-in map',
    );
  withCommonOptions(command).action(runReplay);
};

async function runReplay(file: string, args: string[], options: CommonOptions): Promise<void> {
  const { readCounterexample } = await import('../../properties/saved/counterexample.ts');
  const { withProcessHost } = await import('../../properties/isolation/process-host.ts');
  const { replay } = await import('../../properties/search/replay.ts');
  const { resolveCandidates, withLabel } = await import('../candidates.ts');
  const { describeRun } = await import('../../benchmarks/results/schema.ts');
  const { publish } = await import('../publish.ts');
  const saved = readCounterexample(file);
  const candidates: CheckResult[] = [];
  for (const source of shareOf(await resolveCandidates(args), options.shard)) {
    const result = await withLabel(source, options.out, (label) =>
      withProcessHost(source, (host) => replay(host, label, saved)),
    );
    const mismatch = `${source.name} lacks a method, or rejects a key or a value, that ${file} needs`;
    if (result !== undefined) candidates.push(result);
    else if (args.length > 0) throw new CannotRun(`${mismatch}; replay it on another candidate`);
    else tell(`Left out: ${mismatch}.`);
  }
  const run = describeRun(['replay', file, ...args], options);
  await publish({ ...run, kind: 'check', candidates }, options);
}
