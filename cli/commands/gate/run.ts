import { placement } from '../../../benchmarks/engine/placement.ts';
import { defaultSize, presets } from '../../../benchmarks/gate/presets.ts';
import { type GateOptions, runGate } from '../../../benchmarks/gate/run.ts';
import type { Gate } from '../../../benchmarks/gate/schema.ts';
import { describeRun } from '../../../benchmarks/results/schema.ts';
import { parseWorkload } from '../../../benchmarks/workloads/workload.ts';
import { shareOf } from '../../../support/shard.ts';
import { checkCandidates } from '../../check-candidates.ts';
import { chooseDataset, refuseKeyFileFlags } from '../../dataset.ts';
import { type MeasuringFlags, measuringWords } from '../../measuring-options.ts';
import { flagWords } from '../../options.ts';
import { throwTeller, withProgress } from '../../progress.ts';
import { publish } from '../../publish.ts';
import { defaultConfigFile, readAcceptances } from './config.ts';
import { type BaseOptions, lineUp } from './lineup.ts';

interface GateFlags extends MeasuringFlags, BaseOptions {
  threshold: number;
  strict?: boolean;
  counterexamples?: string;
  config?: string;
}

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
  const { seed, out, shard, counterexamples } = flags;
  const sources = shareOf(lineup.maps, shard).map(({ head }) => head.source);
  const budget = { seconds: flags.checkTime ?? flags.time ?? preset.checkSeconds };
  const candidates = await withProgress('Checking', (onProgress) =>
    checkCandidates(sources, { seed, out, counterexamples, budget, onProgress }),
  );

  // A branch moves on, so a command that repeats the run names the commit.
  const pinned = { ...flags, base: lineup.base.commit ?? flags.base };
  const describe = (named: string[], workload: string[] | undefined) =>
    describeRun(['gate', ...named, ...gateWords({ ...pinned, workload })], flags);
  const options: GateOptions = {
    seed,
    shard,
    dataset,
    workloads,
    acceptances,
    size: flags.size ?? defaultSize,
    milliseconds: preset.milliseconds,
    seconds: flags.measureTime ?? preset.measureSeconds,
    thresholdPercent: flags.threshold,
    strict: flags.strict ?? false,
    wrong: new Set(candidates.filter((it) => it.status === 'failed').map((it) => it.name)),
    commandFor: (argument, name) => describe([argument], name ? [name] : flags.workload).command,
    onThrow: throwTeller(),
  };
  const gate = await withProgress('Measuring', (onProgress) =>
    runGate(lineup, { ...options, onProgress }),
  );
  gate.notes.push(...unmeasuredNotes(gate, flags), ...acceptanceHint(gate, flags));
  const { method } = await placement();
  await publish(
    { ...describe(args, flags.workload), method, kind: 'gate', candidates, gate },
    flags,
  );
}

/** The flags that repeat a run, less the seed and those that only say where output goes. */
function gateWords(flags: GateFlags): string[] {
  return [
    ...flagWords(flags, ['base', 'build', 'buildHead', 'threshold', 'counterexamples', 'config']),
    ...measuringWords(flags),
    ...flagWords(flags, ['strict']),
  ];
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
