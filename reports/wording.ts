// What several kinds of report say in the same words.

import type { Machine } from '../benchmarks/machine.ts';
import { hasInterval, type Rank } from '../benchmarks/results/ranking.ts';
import type {
  Cell,
  CellStatus,
  DatasetLabel,
  KeyProfile,
  Latency,
  RunLabel,
} from '../benchmarks/results/schema.ts';
import type { Estimate } from '../benchmarks/statistics/estimator.ts';
import { counted, formatCompact, formatCount, formatRatio } from '../support/numbers.ts';
import { type Block, type Blocks, code, type Fact, facts, section } from './blocks.ts';

export const noClearDifference = 'no clear difference';
export const equalInSpeed = 'equal, within 5%';

/** How a map that is not behind the fastest is marked. */
export const ties: Partial<Record<Rank['verdict'], { mark: string; meaning: string }>> = {
  equal: { mark: '=', meaning: equalInSpeed },
  unclear: { mark: '≈', meaning: noClearDifference },
};

const statusWords: Record<CellStatus, string> = {
  measured: 'measured',
  'timed-out': 'timed out',
  'not-offered': 'not offered',
  'wrong-checksum': 'wrong answer',
  crashed: 'crashed',
  'over-limit': 'over limit',
};

/** Whether the candidate may offer the workload, but is of a kind that cannot be timed. */
export function isUntimed({ status, note }: Pick<Cell, 'status' | 'note'>): boolean {
  return status === 'not-offered' && note?.startsWith('not timed') === true;
}

/** What stands in a cell that has no figure. */
export function statusText(cell: Pick<Cell, 'status' | 'note'> | undefined): string {
  if (cell === undefined) return 'not run';
  return isUntimed(cell) ? 'not timed' : statusWords[cell.status];
}

const listFormat = new Intl.ListFormat('en-GB');

/** `a, b and c` */
export function listed(items: readonly string[]): string {
  return listFormat.format(items);
}

export const namesOf = (ranks: readonly Rank[]): string => listed(ranks.map((it) => it.candidate));

/** A ratio for a crowded table: `1.25×`, and from a thousand `15K×`. */
export function briefRatio(ratio: number): string {
  return ratio < 999.5 ? formatRatio(ratio) : `${formatCompact(ratio)}×`;
}

/** `1.10–1.42`, or nothing where there is no interval. */
export function intervalText(ratio: Estimate): string {
  if (!hasInterval(ratio)) return '';
  return [ratio.low, ratio.high].map((end) => briefRatio(end).slice(0, -1)).join('–');
}

/** `1.25× (1.10–1.42)` */
export function ratioText(ratio: Estimate): string {
  return briefRatio(ratio.estimate) + (hasInterval(ratio) ? ` (${intervalText(ratio)})` : '');
}

/** The cells that have times of single calls, from the longest call down. */
export function longestFirst<C extends { latency?: Latency }>(cells: readonly C[]) {
  return cells
    .filter((cell): cell is C & { latency: Latency } => cell.latency !== undefined)
    .sort((a, b) => b.latency.max - a.latency.max);
}

/** A millisecond or more, and far beyond the usual call: a slow call is no pause. */
export function isLongPause({ p50, max }: Latency): boolean {
  return max >= 1e6 && max >= 100 * p50;
}

/** `274,137 keys from words (real)` */
export function datasetText({ name, origin, size, keyType }: DatasetLabel): string {
  const keys = counted(size, keyType === 'number' ? 'number key' : 'key');
  return `${keys} from ${name}${origin === 'file' ? '' : ` (${origin})`}`;
}

export function profileFacts(profile: KeyProfile): Fact[] {
  const { count, duplicates, length, sharedPrefix, nonAscii } = profile;
  const spread = ({ least, median, most }: NonNullable<typeof length>): string =>
    least === most
      ? counted(most, 'character')
      : `${formatCount(least)} to ${counted(most, 'character')}, median ${formatCount(median)}`;
  return [
    ['Distinct keys', formatCount(count)],
    ['Duplicates', formatCount(duplicates)],
    ['Length', length && spread(length)],
    ['Shared prefix', sharedPrefix && `${spread(sharedPrefix)} (with the key before)`],
    ['Not ASCII', nonAscii === undefined ? undefined : counted(nonAscii, 'key')],
  ];
}

export function machineText({ cpu, cores, memoryBytes, platform, node }: Machine): string {
  const memory = `${formatCount(memoryBytes / 2 ** 30)} GiB`;
  return `${cpu}, ${counted(cores, 'core')}, ${memory}, ${platform}, Node ${node}`;
}

/** `interleaved, pinned to one core, processor time`. The first format names no method. */
export function methodText({ method }: RunLabel): string | undefined {
  const pinning = method?.pinned ? 'pinned to one core' : 'unpinned (so the intervals are wider)';
  return method && `${method.name}, ${pinning}, ${method.clock} time`;
}

export function runFacts(run: RunLabel): Fact[] {
  const { machine, otherMachines = [], seed } = run;
  const machines = [machine, ...otherMachines].map((each): Fact => ['Machine', machineText(each)]);
  return [['Method', methodText(run)], ...machines, ['Seed', `${seed}`]];
}

/** How the run was made, and the command that repeats it. */
export function methodSection(run: RunLabel, before?: Blocks, after?: Blocks): Block {
  const repeat = section('Repeat this run', code(run.command, 'the command', 'sh'));
  return section('Method', [before, facts(runFacts(run)), after, repeat], 'Method');
}

export function isPartial({ shard }: Pick<RunLabel, 'shard'>): boolean {
  return shard !== undefined && shard.count > 1;
}

export function shardNotice(run: RunLabel): Blocks {
  const text = `This is shard ${run.shard?.index} of ${run.shard?.count}. Merge all shards with mapcheck report for the whole answer.`;
  return isPartial(run) && { kind: 'paragraph', role: 'notice', text };
}
