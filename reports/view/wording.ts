import type { Placing } from '../../benchmarks/compare/ranking.ts';
import type { Machine } from '../../benchmarks/machine.ts';
import type {
  Comparison,
  DatasetLabel,
  KeyProfile,
  Results,
} from '../../benchmarks/results/schema.ts';
import type { Ratio } from '../../benchmarks/statistics/ratio.ts';
import {
  counted,
  formatBytes,
  formatCompact,
  formatCount,
  formatNanoseconds,
  formatRatio,
} from '../../support/numbers.ts';
import { statusWords } from '../advice-wording.ts';
import { type Grid, type GridColumn, type GridRow, isPartial, type Reading } from './grid.ts';

// Everything here is plain text that may hold a user's names: escape it for the output.

export type Fact = [label: string, value: string];

export const noClearDifference = 'no clear difference';

/** `274,137 keys from words (real)` */
export function datasetText({ name, origin, size, keyType }: DatasetLabel): string {
  const keys = counted(size, keyType === 'number' ? 'number key' : 'key');
  return `${keys} from ${name}${origin === 'file' ? '' : ` (${origin})`}`;
}

export function machineText({ cpu, cores, memoryBytes, platform, node }: Machine): string {
  const memory = `${formatCount(memoryBytes / 2 ** 30)} GiB`;
  return `${cpu}, ${counted(cores, 'core')}, ${memory}, ${platform}, Node ${node}`;
}

export function shardNotice(results: Results): string | undefined {
  if (!isPartial(results)) return undefined;
  const part = `${results.shard?.index} of ${results.shard?.count}`;
  return `This is shard ${part}. Merge all shards with mapcheck report for the whole answer.`;
}

export function runFacts({ machine, otherMachines = [], seed }: Results): Fact[] {
  const machines = [machine, ...otherMachines].map((each): Fact => ['Machine', machineText(each)]);
  return [...machines, ['Seed', `${seed}`]];
}

export function profileFacts({
  count,
  duplicates,
  length,
  sharedPrefix,
  nonAscii,
}: KeyProfile): Fact[] {
  const spread = ({ least, median, most }: NonNullable<typeof length>): string =>
    least === most
      ? counted(most, 'character')
      : `${formatCount(least)} to ${counted(most, 'character')}, median ${formatCount(median)}`;
  const facts: [string, string | undefined][] = [
    ['Distinct keys', formatCount(count)],
    ['Duplicates', formatCount(duplicates)],
    ['Length', length && spread(length)],
    ['Shared prefix', sharedPrefix && `${spread(sharedPrefix)} (with the key before)`],
    ['Not ASCII', nonAscii === undefined ? undefined : counted(nonAscii, 'key')],
  ];
  return facts.filter((fact): fact is Fact => fact[1] !== undefined);
}

/** A ratio for a crowded table: `1.25×`, and from a thousand `15K×`. */
export function briefRatio({ value }: Ratio): string {
  return `${brief(value)}×`;
}

function brief(ratio: number): string {
  return ratio < 999.5 ? formatRatio(ratio).slice(0, -1) : formatCompact(ratio);
}

/** `1.10–1.42`, or nothing where there is no interval. */
export function intervalText({ interval }: Ratio): string {
  return interval ? `${brief(interval.low)}–${brief(interval.high)}` : '';
}

/** `1.25× (1.10–1.42)` */
export function ratioText(ratio: Ratio): string {
  return briefRatio(ratio) + (ratio.interval ? ` (${intervalText(ratio)})` : '');
}

/** What stands in a cell that has no time. */
export function absenceText({ cell }: Pick<Reading, 'cell'>): string {
  return cell ? statusWords[cell.status] : 'not run';
}

export function memoryText({ memory }: GridRow): string {
  if (memory?.bytesPerKey !== undefined) return formatBytes(memory.bytesPerKey);
  return memory ? statusWords[memory.status] : '';
}

/** Why a candidate has no overall place. */
export function unrankedText(row: GridRow, { columns }: Grid): string {
  const gaps = row.readings.filter((reading, i) => !reading.placing && !columns[i].otherKeys);
  const causes = gaps.map(absenceText);
  const times = (cause: string): number => causes.filter((each) => each === cause).length;
  return [...new Set(causes)].map((cause) => `${cause} in ${times(cause)}`).join(', ');
}

/** A candidate's overall place. `tie` is empty unless there is no clear difference from the winner. */
export function placeWords(
  row: GridRow,
  grid: Grid,
): Record<'time' | 'ratio' | 'interval' | 'tie', string> {
  const { overall, partial } = row;
  if (partial !== undefined) {
    const interval = `in ${partial.offered} of ${partial.of}`;
    return { time: '', ratio: `(${brief(partial.ratio)}×)`, interval, tie: '' };
  }
  if (overall === undefined)
    return { time: '', ratio: '', interval: unrankedText(row, grid), tie: '' };
  const wins = overall === grid.overall?.winner;
  return {
    time: formatNanoseconds(overall.nanoseconds),
    ratio: wins ? 'fastest' : briefRatio(overall.ratio),
    interval: wins ? '' : intervalText(overall.ratio) || 'one sample',
    tie: overall.tied && !wins ? noClearDifference : '',
  };
}

export function partialNotes({ rows }: Grid): string[] {
  const note = 'A ratio in brackets covers only the workloads that the candidate offers.';
  return rows.some(({ partial }) => partial) ? [note] : [];
}

function runnerUpOf({ ranking }: GridColumn): Placing | undefined {
  return ranking.placings.find((placing) => placing !== ranking.winner && !placing.faulty);
}

/** A workload's name, its winner and that one's time, and the runner-up and its ratio. */
export function winnerCells(column: GridColumn): string[] {
  const { winner } = column.ranking;
  if (winner === undefined) return [column.name, 'none', '', '', ''];
  const next = runnerUpOf(column);
  const gap = next && (next.tied ? noClearDifference : ratioText(next.ratio));
  const time = formatNanoseconds(winner.nanoseconds);
  return [column.name, winner.candidate, time, next?.candidate ?? '', gap ?? ''];
}

/** Remarks on single cells, with each that holds for several workloads said once. */
export function cellNotes({ cells, memory }: Comparison): string[] {
  const noted = new Map<string, { candidate: string; note: string; workloads: string[] }>();
  for (const cell of [...cells, ...memory.map((each) => ({ ...each, workload: 'memory' }))]) {
    const { candidate, note, status, workload } = cell;
    if (note === undefined || status === 'not-offered') continue;
    const identity = JSON.stringify([candidate, note]);
    const workloads = [...(noted.get(identity)?.workloads ?? []), workload];
    noted.set(identity, { candidate, note, workloads });
  }
  return [...noted.values()].map(
    ({ candidate, note, workloads }) => `${candidate}, in ${workloads.join(', ')}: ${note}`,
  );
}

export function otherKeysNotes({ columns }: Grid): string[] {
  return columns.flatMap(({ name, otherKeys }) =>
    otherKeys ? `${name} runs on other keys (${otherKeys}), and does not count overall.` : [],
  );
}

/** How the figures were measured, a paragraph each. */
export function methodText({ cells, access, quick }: Comparison): string[] {
  const counts = cells.map(({ samples }) => samples.length).filter((count) => count > 0);
  const [least, most] = [Math.min(...counts), Math.max(0, ...counts)];
  const samples = least < most ? `${least} to ${most} samples` : counted(most, 'sample');
  return [
    `Each sample comes from a fresh process that has loaded one candidate, and candidates take turns in a seeded order. A measured cell has ${samples}${quick ? ', since this is a --quick run' : ''}. Set-up is not timed, and access to keys is ${access}. Every answer feeds a checksum, so a wrong map gets no ranking.`,
    `A time is the geometric mean of its samples. A ratio is that time over the time of the fastest candidate with no fault, with a 95% interval. Where the interval takes in 1, there is ${noClearDifference}.`,
    'Memory is the heap plus array buffers after collection, less the keys themselves.',
  ];
}
