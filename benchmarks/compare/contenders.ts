import type { Cell } from '../results/schema.ts';
import {
  faultyCandidates,
  type Placing,
  type Ranking,
  rank,
  rankOverall,
  type Standings,
} from './ranking.ts';

/** Until a cell has this many samples, only a hopeless gap stops its sampling. */
export const evenRounds = 3;
/** No noise turns a gap of this many times into a win. With one workload, time is better spent. */
const hopeless = { inSurvey: 30, alone: 3 };
/** A candidate stays in the running while it may be within this many times of the winner. */
const closeCall = 1.1;

/**
 * Which cells are worth another sample. At first, all but the hopeless; later, those that could
 * still change a winner. Where every winner is settled, none.
 */
export function worthSampling(standings: Standings, roundsDone: number): (cell: Cell) => boolean {
  const { cells, workloads } = standings.comparison;
  const faulty = faultyCandidates(standings);
  const gap = workloads.length > 1 ? hopeless.inSurvey : hopeless.alone;
  const running = (ranking: Ranking): Set<string> =>
    roundsDone < evenRounds ? within(gap, ranking) : undecided(ranking);
  const overall =
    roundsDone < evenRounds
      ? leaders(rankOverall(standings), 2)
      : undecided(rankOverall(standings));
  const byWorkload = new Map(
    workloads.map(({ name }) => [name, running(rank(cells, [name], faulty))]),
  );
  return ({ candidate, workload }) =>
    overall.has(candidate) || byWorkload.get(workload)?.has(candidate) === true;
}

function namesOf(placings: readonly Placing[]): Set<string> {
  return new Set(placings.map(({ candidate }) => candidate));
}

/** The first `count` candidates with no fault. */
export function leaders({ placings }: Ranking, count: number): Set<string> {
  return namesOf(placings.filter(({ faulty }) => !faulty).slice(0, count));
}

function within(gap: number, { placings }: Ranking): Set<string> {
  return namesOf(placings.filter(({ ratio }) => ratio.value < gap));
}

function undecided({ placings }: Ranking): Set<string> {
  const close = placings.filter(
    ({ faulty, ratio }) => !faulty && (ratio.interval?.low ?? ratio.value) < closeCall,
  );
  return namesOf(close.length > 1 ? close : []);
}

/** Each candidate's best place, from 0, overall or in any workload. A place overall counts more. */
export function bestPlaces(standings: Standings): Map<string, number> {
  const { cells, workloads } = standings.comparison;
  const faulty = faultyCandidates(standings);
  const places = new Map<string, number>();
  const note = (ranking: Ranking, handicap: number): void => {
    [...leaders(ranking, Infinity)].forEach((candidate, place) => {
      places.set(candidate, Math.min(place + handicap, places.get(candidate) ?? Infinity));
    });
  };
  note(rankOverall(standings), 0);
  for (const { name } of workloads) note(rank(cells, [name], faulty), 1.5);
  return places;
}
