import { placement } from '../../../benchmarks/engine/placement.ts';
import { defaultSize, presets } from '../../../benchmarks/gate/presets.ts';
import { type GateOptions, type Lineup, runGate } from '../../../benchmarks/gate/run.ts';
import type { Gate } from '../../../benchmarks/gate/schema.ts';
import { describeRun } from '../../../benchmarks/results/schema.ts';
import { parseWorkload } from '../../../benchmarks/workloads/workload.ts';
import type { CheckResult } from '../../../properties/result.ts';
import { shareOf } from '../../../support/shard.ts';
import { checkCandidates } from '../../check-candidates.ts';
import { chooseDataset, refuseKeyFileFlags } from '../../dataset.ts';
import { startProgress, throwTeller } from '../../progress.ts';
import { publish } from '../../publish.ts';
import { defaultConfigFile, readAcceptances } from './config.ts';
import { lineUp } from './lineup.ts';
import { type GateFlags, gateWords } from './settings.ts';

/** `mapcheck gate`. Whatever can be refused is refused before the long work starts. */
export async function gate(args: string[], flags: GateFlags): Promise<void> {
  const preset = presets[flags.quick ? 'quick' : 'full'];
  const workloads = [...new Set(flags.workload?.map(cellName) ?? preset.workloads)];
  const acceptances = readAcceptances(flags.config);
  const dataset = await datasetOf(flags);
  const lineup = await lineUp(args, flags);
  if (flags.quick && flags.workload === undefined) {
    lineup.notes.push(`--quick gates only ${workloads.join(', ')}.`);
  }
  const candidates = await check(
    lineup,
    flags,
    flags.checkTime ?? flags.time ?? preset.checkSeconds,
  );

  // A branch moves on, so a command that repeats the run names the commit.
  const pinned = { ...flags, base: lineup.base.commit ?? flags.base };
  const progress = startProgress('Measuring');
  const gate = await runGate(lineup, {
    seed: flags.seed,
    shard: flags.shard,
    dataset,
    workloads,
    acceptances,
    size: flags.size ?? defaultSize,
    milliseconds: preset.milliseconds,
    seconds: flags.measureTime ?? preset.measureSeconds,
    thresholdPercent: flags.threshold,
    strict: flags.strict ?? false,
    wrong: new Set(candidates.filter((it) => it.status === 'failed').map((it) => it.name)),
    commandFor(argument, workload) {
      const narrowed = workload === undefined ? pinned : { ...pinned, workload: [workload] };
      return describeRun(['gate', argument, ...gateWords(narrowed)], flags).command;
    },
    onProgress: progress.update,
    onThrow: throwTeller(),
  }).finally(progress.stop);
  gate.notes.push(...unmeasuredNotes(gate, flags), ...acceptanceHint(gate, flags));
  const run = describeRun(['gate', ...args, ...gateWords(pinned)], flags);
  await publish(
    { ...run, method: (await placement()).method, kind: 'gate', candidates, gate },
    flags,
  );
}

const cellName = (text: string): string => parseWorkload(text).name;

async function datasetOf(flags: GateFlags): Promise<GateOptions['dataset']> {
  if (flags.keys === undefined) {
    refuseKeyFileFlags(flags);
    return flags.dataset;
  }
  const { dataset, label } = await chooseDataset(flags, defaultSize);
  return { ...dataset, name: label.name };
}

function check(lineup: Lineup, flags: GateFlags, seconds: number): Promise<CheckResult[]> {
  const { seed, out, counterexamples, shard } = flags;
  const sources = shareOf(lineup.maps, shard).map(({ head }) => head.source);
  const progress = startProgress('Checking');
  const options = { seed, out, counterexamples, budget: { seconds }, onProgress: progress.update };
  return checkCandidates(sources, options).finally(progress.stop);
}

/** Workloads that a map does not offer are left out quietly, unless the user named them. */
function unmeasuredNotes({ cells }: Gate, { workload = [], shard }: GateFlags): string[] {
  if (shard !== undefined || cells.length === 0) return [];
  return workload
    .map(cellName)
    .filter((name) => !cells.some((it) => it.workload === name && it.verdict !== 'not offered'))
    .map((name) => `${name} was not measured: no map offers it on these keys.`);
}

function acceptanceHint({ cells }: Gate, { config = defaultConfigFile }: GateFlags): string[] {
  const cell = cells.find(({ verdict, accepted }) => verdict === 'slower' && !accepted);
  if (cell === undefined) return [];
  const accept = [{ map: cell.map, workload: cell.workload, reason: '...' }];
  return [`To accept a deliberate trade-off, put it in ${config}: ${JSON.stringify({ accept })}`];
}
