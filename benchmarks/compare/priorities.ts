// Which cells deserve another sample. Each rule picks among the ranks of one workload, or of all
// together, and is told how the overall leader did there.

import {
  basisOf,
  faultyCandidates,
  hasInterval,
  type Rank,
  type Rankable,
  rank,
  rankOverall,
} from '../results/ranking.ts';

export type Priority = (rank: Rank, leader: Rank | undefined) => boolean;

/** No noise turns a gap of this many times into a win, so a few slices tell enough. */
export const hopeless = 8;

/** Near enough to the best, or to the overall leader, for someone to choose by the ratio. */
export const isNear: Priority = ({ ratio }, leader) =>
  ratio.estimate <= 3.3 * Math.max(1, leader?.ratio.estimate ?? 1);
/** One round gives no interval, but its noise seldom reaches this far. */
const closeAtFirst = 1.3;
export const isUnclear = ({ verdict, ratio }: Rank): boolean =>
  verdict === 'unclear' && (hasInterval(ratio) || ratio.estimate < closeAtFirst);

/** A close call, or a near ratio whose interval reaches further than this from it. */
const isWiderThan =
  (reach: number): Priority =>
  (own, leader) =>
    isUnclear(own) ||
    (isNear(own, leader) &&
      own.verdict !== 'faulty' &&
      own.ratio.high > own.ratio.estimate * reach);
/** From the rule that picks the most cells. A ratio that the first leaves out is precise. */
export const areImprecise = [1.03, 1.05, 1.08, 1.12, 1.2].map(isWiderThan);

/**
 * The cells that the rule picks, with the winner and the overall leader that they are held against.
 * `candidates` lists their owners, the best first.
 */
export function cellsWorthSampling(
  results: Rankable,
  priority: Priority,
): { candidates: string[]; wanted(candidate: string, workload: string): boolean } {
  const { cells, workloads } = results.comparison;
  const faulty = faultyCandidates(results);
  const overall = rankOverall(results);
  const closeOverall = overall.ranks.some(isUnclear)
    ? overall.ranks.filter((it) => isUnclear(it) || it.verdict === 'fastest')
    : [];
  const basis = basisOf(results);
  const best = new Map<string, number>();
  const chosen = new Map<string, Set<string>>();
  for (const { name } of workloads) {
    const { winner, ranks } = rank(cells, [name], faulty);
    const leader = ranks.find(({ candidate }) => candidate === overall.winner?.candidate);
    const isClose = ({ candidate }: Rank): boolean =>
      basis.includes(name) && closeOverall.some((it) => it.candidate === candidate);
    const picked = ranks.filter((it) => priority(it, leader) || isClose(it));
    if (picked.length === 0) continue;
    const all = [winner ?? [], leader ?? [], picked].flat();
    chosen.set(name, new Set(all.map(({ candidate }) => candidate)));
    for (const { candidate, ratio } of all) {
      const own = candidate === leader?.candidate ? 0 : ratio.estimate;
      best.set(candidate, Math.min(own, best.get(candidate) ?? Infinity));
    }
  }
  return {
    candidates: [...best].sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate),
    wanted: (candidate, workload) => chosen.get(workload)?.has(candidate) === true,
  };
}
