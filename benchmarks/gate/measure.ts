import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { type Experiment, memory } from '../experiment.ts';
import type { Outcome as Sample } from '../sampling/task.ts';
import { turnOrder } from '../sampling/turns.ts';
import { type Outcome, type Rule, Trial } from './trial.ts';

/** One map at the base and at head, and the experiment that both go through. */
export interface Contest {
  experiment: Pick<Experiment, 'sample'>;
  base: CandidateSource;
  head: CandidateSource;
  seed: number;
  /** The timing that one process does, shared among its workloads. */
  millisecondsPerProcess: number;
  /** The most that the config lets a workload slow down by, where it states an amount. */
  acceptedPercent?(workload: string): number | undefined;
}

export interface Effort {
  /** After this long, only the cells that look slower get further samples. */
  seconds: number;
  onProgress?(fraction: number, doing: string): void;
}

/** How much longer a cell that looks slower may be sampled. */
const overtimeSeconds = 60;
const longestTiming = 250;

type SideName = 'base' | 'head';
type Turns = Record<SideName, { samples: Map<string, Sample>; milliseconds: number }>;

/** Samples base and head in turns, each time on the cells that are still undecided. */
export async function measure(
  contest: Contest,
  names: readonly string[],
  rule: Rule,
  { seconds, onProgress }: Effort,
): Promise<Map<string, Outcome>> {
  const trials = new Map(
    names.map((name) => [name, new Trial(rule, contest.acceptedPercent?.(name))]),
  );
  const started = performance.now();
  let lastRound = 0;
  for (let round = 0; ; round++) {
    const now = performance.now();
    const secondsAfterRound = (now + lastRound - started) / 1000;
    const open = new Map(
      [...trials].filter(
        ([, trial]) => trial.open && secondsAfterRound < secondsFor(trial, seconds),
      ),
    );
    if (open.size === 0) break;
    onProgress?.(1 - open.size / trials.size, `pair ${round + 1}, ${open.size} undecided`);
    await playRound(contest, open, round, rule);
    lastRound = performance.now() - now;
  }
  return new Map([...trials].map(([name, trial]) => [name, trial.outcome()]));
}

/** However slow the machine, a suspicion gets one look, or the grossest regression could pass. */
function secondsFor(trial: Trial, seconds: number): number {
  if (trial.awaitsConfirmation) return Infinity;
  return seconds + (trial.isPressing ? overtimeSeconds : 0);
}

/** One fresh process for each side. In every two rounds each side leads once, in a seeded order. */
export async function takeTurns(contest: Contest, names: string[], round: number): Promise<Turns> {
  const order = turnOrder<SideName>(['base', 'head'], contest.seed, Math.floor(round / 2));
  // Starting a process costs more than timing in it, and a longer timing is likelier to meet a calm
  // moment. So the last undecided cells get the time that the decided ones have freed.
  const timed = names.filter((name) => name !== memory).length;
  const milliseconds = Math.min(longestTiming, contest.millisecondsPerProcess / timed);
  const turns: Partial<Turns> = {};
  for (const side of round % 2 === 0 ? order : order.reverse()) {
    const started = performance.now();
    const samples = await contest.experiment.sample(contest[side], names, milliseconds);
    turns[side] = { samples, milliseconds: performance.now() - started };
  }
  return turns as Turns;
}

async function playRound(
  contest: Contest,
  trials: Map<string, Trial>,
  round: number,
  rule: Rule,
): Promise<void> {
  const turns = await takeTurns(contest, [...trials.keys()], round);
  const cutShort = [...trials].filter(([name, trial]) => !record(trial, ...samplesOf(turns, name)));
  if (cutShort.length === 0) return;
  // A machine can stall once, so these cells are tried again, by themselves.
  const again = await takeTurns(contest, [...new Map(cutShort).keys()], round + 1);
  for (const [name, trial] of cutShort) {
    if (!record(trial, ...samplesOf(again, name))) judgeOverLimit(trial, name, again, rule);
  }
}

function samplesOf(turns: Turns, name: string): [base: Sample, head: Sample] {
  const missing: Sample = { status: 'crashed', note: 'it gave no result' };
  return [turns.base.samples.get(name) ?? missing, turns.head.samples.get(name) ?? missing];
}

const isFaulty = ({ status }: Sample): boolean =>
  status === 'crashed' || status === 'wrong-checksum';

/** Gives the trial its pair or its end. Returns false where a side met a time or memory limit. */
function record(trial: Trial, base: Sample, head: Sample): boolean {
  if (base.status === 'measured' && head.status === 'measured') {
    // A map can weigh nothing, which has no ratio.
    trial.add([base.value || 1, head.value || 1]);
  } else if (isFaulty(head)) trial.end('broken', `at head, ${head.note}`);
  else if (head.status === 'not-offered') {
    if (base.status === 'not-offered') trial.end('not offered', head.note);
    else trial.end('withdrawn', `at head, ${head.note}`);
  } else if (base.status === 'not-offered') trial.end('no base', `at the base, ${base.note}`);
  else if (isFaulty(base)) trial.end('inconclusive', `at the base, ${base.note}`);
  else return false;
  return true;
}

/** A time limit says little if the other side only just met it, so it must be far ahead. */
function judgeOverLimit(trial: Trial, name: string, turns: Turns, rule: Rule): void {
  const [base, head] = samplesOf(turns, name);
  const [loser, winner] =
    head.status === 'measured' ? (['base', 'head'] as const) : (['head', 'base'] as const);
  const { status, note } = loser === 'head' ? head : base;
  if (base.status !== 'measured' && head.status !== 'measured') {
    trial.end('inconclusive', `on both sides, ${note}`);
    return;
  }
  const margin = 2 * (1 + rule.thresholdPercent / 100);
  const farAhead = turns[loser].milliseconds > margin * turns[winner].milliseconds;
  const isClear = status === 'over-limit' || (farAhead && name !== memory);
  const verdict = loser === 'head' ? 'slower' : 'faster';
  const where = loser === 'head' ? 'head' : 'the base';
  trial.end(isClear ? verdict : 'inconclusive', `at ${where}, ${note}, twice`);
}
