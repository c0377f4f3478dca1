import { Random } from '../../support/random.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { type KeyKindName, keyKind } from '../steps/key-kinds.ts';
import { type ShapeName, shapes } from './script.ts';

export const shapeNames = Object.keys(shapes) as ShapeName[];

/** One run. With the seed it decides every step, whatever ran before it. */
export interface Plan {
  shape: ShapeName;
  index: number;
}

/** What the runs of one shape have come to so far. */
interface Account {
  runs: number;
  steps: number;
  /** In steps, or in milliseconds, so that a map which is slow when large still gets its small runs. */
  cost: number;
  /** Whether a run of it has reached its end. */
  isCovered: boolean;
}

export type Schedule = Record<ShapeName, Account>;

export function newSchedule(): Schedule {
  const unused: Account = { runs: 0, steps: 0, cost: 0, isCovered: false };
  return Object.fromEntries(shapeNames.map((name) => [name, { ...unused }])) as Schedule;
}

export function shapesFor(candidate: LoadedCandidate, avoided: readonly string[]): ShapeName[] {
  return shapeNames.filter((name) => {
    const { suits, sizes } = shapes[name];
    return !avoided.includes(name) && sizes[0] <= candidate.maxSize && (suits?.(candidate) ?? true);
  });
}

/** The part of a timed check that one run may take before it is cut short. */
export const longestRun = 0.3;
/** The part that goes to small runs before the first large one, since most faults show there. */
const opening = 0.06;

/**
 * The next runs of the shape that is furthest behind its share: several, where they are short.
 * A timed check first makes one run of each early shape, from the smallest up. It leaves out the
 * shapes that would not fit at the speed measured so far, so a slow store gets many small runs.
 *
 * @param milliseconds the whole budget, where it is one of time
 */
export function nextPlans(schedule: Schedule, among: ShapeName[], milliseconds?: number): Plan[] {
  const accounts = Object.values(schedule);
  const spent = accounts.reduce((sum, { cost }) => sum + cost, 0);
  // The first steps run cold, and some shapes have slow steps, so the best speed counts.
  const speeds = accounts.filter(({ steps }) => steps > 0).map(({ cost, steps }) => cost / steps);
  if (speeds.length === 0) return [{ shape: 'tiny', index: schedule.tiny.runs }];
  // A map may slow as it grows, so for large runs it is the speed of the largest so far.
  const largest =
    schedule[among.findLast((name) => shapes[name].isEarly && schedule[name].steps > 0) ?? 'tiny'];
  const costOf = (name: ShapeName): number => {
    const { steps, isEarly } = shapes[name];
    const isSlowed = isEarly && largest !== schedule.tiny;
    return steps * (isSlowed ? largest.cost / largest.steps : Math.min(...speeds));
  };
  const due = (name: ShapeName): number =>
    (schedule[name].cost + costOf(name)) / shapes[name].share;
  const budget = milliseconds ?? Infinity;
  const fitting = among.filter(
    (name) => costOf(name) <= Math.min(budget * longestRun, budget - spent),
  );
  const owed = fitting.find((name) => shapes[name].isEarly && schedule[name].runs === 0);
  const shape =
    owed !== undefined && spent > budget * opening
      ? owed
      : fitting.reduce((best, name) => (due(name) < due(best) ? name : best), 'tiny');
  const length = Math.ceil(Math.min(1200 / shapes[shape].steps, budget / 500 / costOf(shape)));
  return Array.from({ length }, (_, i) => ({ shape, index: schedule[shape].runs + i }));
}

export function randomFor(seed: number, { shape, index }: Plan): Random {
  return new Random(seed, `${shape} ${index}`);
}

/** A kind of key, and a number that goes up by one with each run of a shape on that kind. */
export interface Turn {
  kind: KeyKindName;
  turn: number;
}

/**
 * Key types take turns, so that a short check meets all. Strings and numbers get more turns.
 * Each counts its own, since a shared count would pair a type with only some families of keys.
 */
export function turnFor(seed: number, { shape, index }: Plan, kinds: KeyKindName[][]): Turn {
  const isStrings = (group: KeyKindName[]): boolean => keyKind(group[0]).hasPrefixes;
  const strings = kinds.filter(isStrings);
  // Shapes start at different turns, or a check's few large runs would all have the same keys.
  const run = seed + index + shapeNames.indexOf(shape) * 7;
  if (shapes[shape].keys && strings.length > 0)
    return { kind: strings[run % strings.length][0], turn: run };
  const common = kinds.filter((group) => isStrings(group) || group[0] === 'number');
  // Large runs are too few to go round, so most are on the keys that maps have fast paths for.
  const usual = kinds.filter(([name]) => name === 'string' || name === 'number');
  if (shapes[shape].sizes[0] > 300 && usual.length > 0 && index % 4 < 3) {
    return { kind: usual[run % usual.length][0], turn: Math.floor(run / usual.length) };
  }
  const round = [...kinds, ...strings, ...common, ...(kinds.length > 2 ? common : [])];
  const place = run % round.length;
  const group = round[place];
  const turnsIn = (groups: KeyKindName[][]): number =>
    groups.filter((other) => other === group).length;
  const turn = Math.floor(run / round.length) * turnsIn(round) + turnsIn(round.slice(0, place));
  return { kind: group[turn % group.length], turn: Math.floor(turn / group.length) };
}
