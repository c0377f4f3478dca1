import type { Taken } from '../engine/round.ts';
import type { Series } from '../engine/series.ts';
import { showsFault } from '../results/ranking.ts';
import { isMemory } from '../workloads/memory-names.ts';
import { type CellTrial, looks, type TrialOutcome } from './trial.ts';

export interface GateBudget {
  /** After this long, only the cells that look slower get further samples. */
  seconds: number;
  onProgress?(fraction: number, doing: string): void;
}

/** The candidates of a gate's series. */
export const sides = ['base', 'head'] as const;

/** Further milliseconds for a cell that looks slower, or has too few pairs for a look. */
const overtime = 60_000;
/** A cell that is left alone is timed this many times as long, since starting processes costs most. */
const longestTiming = 2;

type Sides = [base: Taken, head: Taken];
type Rounds = Pick<Series, 'roundOnEachCore' | 'cellOf'> & { plan: Pick<Series['plan'], 'timing'> };

/** Takes rounds of base and head, each time on the cells that are still undecided. */
export async function runTrials(
  series: Rounds,
  trials: ReadonlyMap<string, CellTrial>,
  { seconds, onProgress }: GateBudget,
): Promise<Map<string, TrialOutcome>> {
  const deadline = performance.now() + seconds * 1000;
  const cutShort = new Set<CellTrial>();
  // However slow the machine, a cell that looks slower gets its overtime, and at least one look at
  // fresh pairs. Otherwise the grossest regression could pass.
  let overtimeStart = deadline;
  for (let round = 1, lastRound = 0; ; ) {
    const now = performance.now();
    if (round <= looks[0] + 1) overtimeStart = Math.max(deadline, now);
    const hasTime = (trial: CellTrial): boolean =>
      trial.awaitsConfirmation ||
      (trial.looksSlower && now < overtimeStart + overtime) ||
      now + lastRound < deadline + (round <= looks[0] ? overtime : 0);
    const open = new Map([...trials].filter(([, trial]) => trial.open && hasTime(trial)));
    if (open.size === 0) break;
    onProgress?.(1 - open.size / trials.size, `round ${round}, ${open.size} undecided`);
    const total = series.plan.timing.total * Math.max(1, longestTiming / open.size);
    const rounds = await series.roundOnEachCore(sides, (_, task) => open.has(task), {
      total,
      again: true,
    });
    for (const [name, trial] of open) {
      const pairs = rounds.map(
        (taken) =>
          sides.map((side) =>
            taken.find((it) => it.candidate === side && it.task === name),
          ) as Sides,
      );
      const limited = pairs.filter((pair) => trial.open && !record(trial, pair));
      if (limited.length < pairs.length) cutShort.delete(trial);
      // A machine can stall once, so a limit counts only when it is met twice running.
      else if (cutShort.has(trial)) judgeOverLimit(trial, name, limited[0]);
      else cutShort.add(trial);
    }
    round += rounds.length;
    lastRound = performance.now() - now;
  }
  return new Map(
    [...trials].map(([name, trial]) => {
      const [baseLatency, latency] = sides.map((side) => series.cellOf(side, name)?.latency);
      return [name, { ...trial.outcome(), latency, baseLatency }];
    }),
  );
}

/** Gives the trial its pair or its end. Returns false where a side met a time or memory limit. */
function record(trial: CellTrial, [base, head]: Sides): boolean {
  if (base.status === 'measured' && head.status === 'measured') trial.add([base.value, head.value]);
  else if (showsFault(head)) trial.end('broken', `at head, ${head.note}`);
  else if (head.status === 'not-offered') {
    if (base.status === 'not-offered') trial.end('not offered', head.note);
    else trial.end('withdrawn', `at head, ${head.note}`);
  } else if (base.status === 'not-offered') trial.end('no base', `at the base, ${base.note}`);
  else if (showsFault(base)) trial.end('inconclusive', `at the base, ${base.note}`);
  else return false;
  return true;
}

/** A time limit says little if the other side only just met it, so it must be far ahead. */
function judgeOverLimit(trial: CellTrial, name: string, [base, head]: Sides): void {
  const [loser, winner] = head.status === 'measured' ? [base, head] : [head, base];
  if (winner.status !== 'measured') {
    trial.end('inconclusive', `on both sides, ${loser.note}`);
    return;
  }
  const spent = ({ seconds, setUpSeconds }: Taken): number => seconds + setUpSeconds;
  const farAhead = spent(loser) > 2 * trial.limit * spent(winner);
  const isClear = loser.status === 'over-limit' || (farAhead && !isMemory(name));
  const [verdict, where] =
    loser === head ? (['slower', 'head'] as const) : (['faster', 'the base'] as const);
  trial.end(isClear ? verdict : 'inconclusive', `at ${where}, ${loser.note}, twice`);
}
