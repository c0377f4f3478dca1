import { hasInterval, type Rank, rank } from '../../benchmarks/results/ranking.ts';
import type { CandidateLabel, Cell, Comparison } from '../../benchmarks/results/schema.ts';
import { groupBy } from '../../support/group.ts';
import {
  counted,
  formatBytes,
  formatNanoseconds,
  formatNumber,
  formatRatio,
} from '../../support/numbers.ts';
import {
  equalInSpeed,
  isLongPause,
  listed,
  longestFirst,
  namesOf,
  noClearDifference,
} from '../wording.ts';
import {
  bytesPerKeyOf,
  type Choice,
  type Compared,
  choose,
  type Grid,
  gridOf,
  itemOf,
} from './grid.ts';

export interface Advice {
  /** The map to use. Absent where no sound candidate was measured. */
  pick?: Rank;
  /** `Use tree.`, or `Use tree,` where `rest` follows. */
  headline: string;
  rest?: string;
  importLine?: string;
  /** Its speed, its lead, its memory and its pauses, a sentence each. */
  reasons: string[];
  /** When the answer would change, a sentence each. */
  exceptions: string[];
}

/** What every sentence is drawn from. */
type Grounds = Grid & Choice & { entrant: CandidateLabel | undefined };

/** A smaller lead is no reason to change maps. */
const leadWorthNaming = 1.2;
/** The sweep has few samples, so it takes more to convince. */
const leadWorthNamingInSweep = 1.5;
/** Another map is named when it needs at most this share of the memory... */
const memoryWorthNaming = 0.7;
/** ...or pauses for at most this share of the time... */
const pauseWorthNaming = 0.25;
/** ...and takes at most this many times as long. */
const tolerableSlowdown = 4;

const reasons = [speed, sharedWorkloads, lead, memory, pause, caveats];
const exceptions = [
  lackedWorkloads,
  betterAtWorkloads,
  betterAtSize,
  smaller,
  steadier,
  fasterButFaulty,
  cloning,
];

/** Which map to use, by how much it leads, and when the answer would change. */
export function advise(results: Compared): Advice {
  const grid = gridOf(results);
  const choice = choose(grid.comparison, grid.overall);
  if (choice === undefined) {
    const reason = 'No candidate both passed its checks and was measured.';
    return { headline: 'No map can be recommended.', reasons: [reason], exceptions: [] };
  }
  const { pick } = choice;
  const entrant = grid.comparison.entrants.find(({ name }) => name === pick.candidate);
  const grounds = { ...grid, ...choice, entrant };
  const rest = reservation(choice);
  return {
    pick,
    headline: `Use ${pick.candidate}${rest ? ',' : '.'}`,
    rest,
    importLine: entrant?.importLine,
    reasons: reasons.flatMap((word) => word(grounds)),
    exceptions: exceptions.flatMap((word) => word(grounds)),
  };
}

function reservation({ pick, equal, unclear, smallest }: Choice): string | undefined {
  const doubted = [pick, ...unclear];
  const clauses = [
    equal.length > 0 &&
      `which is equal to ${namesOf(equal)} in speed${smallest ? ' and needs less memory' : ''}`,
    unclear.length > 0 &&
      `though there is no clear winner ${unclear.length > 1 ? 'among' : 'between'} ${namesOf(doubted)}`,
  ].filter(Boolean);
  return clauses.length > 0 ? `${clauses.join(', ')}.` : undefined;
}

function speed({ pick, basis, comparison }: Grounds): string {
  const time = `It takes ${formatNanoseconds(pick.nanoseconds)} an operation`;
  const keys = counted(comparison.dataset.size, 'key');
  return basis.length === 1
    ? `${time} in ${basis[0]}, on ${keys}.`
    : `${time} on ${keys}, as the geometric mean of ${basis.length} workloads; give your own mix with --workload.`;
}

/** The workloads on the run's keys that some sound map ran, and that the ranking leaves out. */
function beyondBasis({ columns, basis }: Grounds): string[] {
  return columns
    .filter(({ name, otherKeys, winner }) => winner && !otherKeys && !basis.includes(name))
    .map(({ name }) => name);
}

function sharedWorkloads(grounds: Grounds): string[] {
  if (beyondBasis(grounds).length === 0) return [];
  return [`The maps are compared on what they share: ${listed(grounds.basis)}.`];
}

function lead({ runnerUp, overall, basis }: Grounds): string {
  if (runnerUp === undefined) {
    const scope = basis.length === 1 ? 'that workload' : 'all of those workloads';
    return `No other candidate passed its checks and was measured in ${scope}.`;
  }
  const { candidate, ratio, verdict } = runnerUp;
  const interval = hasInterval(ratio)
    ? `95% interval ${formatNumber(ratio.low)} to ${formatNumber(ratio.high)}`
    : 'one sample each';
  const takes = `takes ${formatRatio(ratio.estimate)} as long`;
  if (verdict === 'equal') {
    const fastest = namesOf(overall.ranks.filter((each) => each.verdict === 'fastest'));
    return `${candidate} ${takes} as ${fastest} (${interval}): ${equalInSpeed}.`;
  }
  const doubt = verdict === 'unclear' ? `: ${noClearDifference}` : '';
  return `The runner-up, ${candidate}, ${takes} (${interval})${doubt}.`;
}

function memory({ pick, equal, comparison }: Grounds): string[] {
  const bytes = bytesPerKeyOf(comparison, pick);
  if (bytes === undefined) return [];
  const total = formatBytes(bytes * comparison.dataset.size);
  const others = equal.flatMap((other) => {
    const theirs = bytesPerKeyOf(comparison, other);
    return theirs === undefined ? [] : `; ${other.candidate} needs ${formatBytes(theirs)}`;
  });
  return [
    `The pick needs ${formatBytes(bytes)} per key, ${total} in all, beside the keys${others.join('')}.`,
  ];
}

function cellsOf({ cells }: Comparison, { candidate }: Rank): Cell[] {
  return cells.filter((cell) => cell.candidate === candidate);
}

function longPauseOf({ comparison, pick }: Grounds) {
  return longestFirst(cellsOf(comparison, pick)).find(({ latency }) => isLongPause(latency));
}

function pause(grounds: Grounds): string[] {
  const cell = longPauseOf(grounds);
  if (cell === undefined) return [];
  const [longest, usual] = [cell.latency.max, cell.latency.p50].map(formatNanoseconds);
  return [
    `It pauses for up to ${longest} in ${cell.workload}, where its median call takes ${usual}.`,
  ];
}

/** How the pick did a job, where that differs from the others. */
function caveats({ comparison, pick, basis }: Grounds): string[] {
  return cellsOf(comparison, pick)
    .filter(({ workload, note }) => note && basis.includes(workload))
    .map(({ workload, note }) => `Note on ${workload}: ${note}.`);
}

function lackedWorkloads(grounds: Grounds): string[] {
  const { comparison, basis, faulty, pick } = grounds;
  const left = beyondBasis(grounds);
  const best = choose(comparison, rank(comparison.cells, [...basis, ...left], faulty));
  if (left.length === 0 || !best || best.pick.candidate === pick.candidate) return [];
  return [`If you also need ${listed(left)}, use ${best.pick.candidate}.`];
}

/** The winner of one workload among `cells`, where it clearly beats the pick by `least` or more. */
function upset({ pick, faulty }: Grounds, cells: readonly Cell[], workload: string, least = 1) {
  const { winner, ranks } = rank(cells, [workload], faulty);
  const own = itemOf(pick.candidate, ranks);
  if (!winner || own?.verdict !== 'slower' || own.ratio.estimate < least) return [];
  return [{ workload, candidate: winner.candidate, lead: formatRatio(own.ratio.estimate) }];
}

function betterAtWorkloads(grounds: Grounds): string[] {
  const { cells, workloads } = grounds.comparison;
  const upsets = workloads.flatMap(({ name }) => upset(grounds, cells, name, leadWorthNaming));
  return groupBy(upsets, ({ candidate }) => candidate).map((wins) => {
    const leads = wins.map(({ workload, lead }) => `${workload} (${lead})`);
    return `${wins[0].candidate} is faster at ${listed(leads)}.`;
  });
}

/** The largest swept size at which another map wins a workload that it does not win at full size. */
function betterAtSize(grounds: Grounds): string[] {
  const { cells, sweep } = grounds.comparison;
  const unbeaten = grounds.basis.filter((name) => upset(grounds, cells, name).length === 0);
  const largestFirst = groupBy(sweep, ({ size }) => size).sort(([a], [b]) => b.size - a.size);
  for (const atSize of largestFirst) {
    const [won] = unbeaten.flatMap((name) => upset(grounds, atSize, name, leadWorthNamingInSweep));
    const keys = counted(atSize[0].size, 'key');
    if (won) return [`At ${keys}, ${won.candidate} is ${won.lead} as fast in ${won.workload}.`];
  }
  return [];
}

/** The fastest other sound map whose `figure` is below `most`, if it is not much slower. */
function alternative(
  { pick, overall }: Grounds,
  figureOf: (other: Rank) => number | undefined,
  most: number,
) {
  return overall.ranks
    .filter(({ verdict }) => verdict !== 'faulty')
    .map((other) => ({
      name: other.candidate,
      figure: figureOf(other) ?? Infinity,
      slowdown: other.nanoseconds / pick.nanoseconds,
    }))
    .filter(({ figure, slowdown }) => figure < most && slowdown <= tolerableSlowdown)
    .slice(0, 1);
}

function smaller(grounds: Grounds): string[] {
  const bytes = (each: Rank): number | undefined => bytesPerKeyOf(grounds.comparison, each);
  return alternative(grounds, bytes, (bytes(grounds.pick) ?? 0) * memoryWorthNaming).map(
    ({ name, figure, slowdown }) =>
      `If memory is short, ${name} needs ${formatBytes(figure)} per key and takes ${formatRatio(slowdown)} as long.`,
  );
}

function steadier(grounds: Grounds): string[] {
  const longest = (each: Rank): number | undefined =>
    longestFirst(cellsOf(grounds.comparison, each))[0]?.latency.max;
  const most = (longPauseOf(grounds)?.latency.max ?? 0) * pauseWorthNaming;
  return alternative(grounds, longest, most).map(
    ({ name, figure, slowdown }) =>
      `If pauses matter, the longest call of ${name} is ${formatNanoseconds(figure)}, and it takes ${formatRatio(slowdown)} as long.`,
  );
}

function fasterButFaulty({ overall }: Grounds): string[] {
  return overall.ranks
    .filter(({ verdict, ratio }) => verdict === 'faulty' && ratio.estimate < 1)
    .map(
      ({ candidate, ratio }) =>
        `${candidate} was ${formatRatio(1 / ratio.estimate)} as fast, but it has a fault and is not recommended.`,
    );
}

function cloning({ entrant }: Grounds): string[] {
  return entrant?.origin === 'built-in'
    ? ["If you clone often: the built-in maps' clone is O(n), where sorted-btree's is O(1)."]
    : [];
}
