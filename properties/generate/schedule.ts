import { Random } from '../../support/random.ts';
import type { KeyKindName } from '../steps/key-kinds.ts';
import { type ShapeName, shapes } from './script.ts';

export const shapeNames = Object.keys(shapes) as ShapeName[];

/** One run. With the seed it decides every step, whatever ran before it. */
export interface Plan {
  shape: ShapeName;
  index: number;
}

/**
 * For each shape, its runs so far and what they cost: in steps, or in time, so that a map which is
 * slow when large still gets its small runs.
 */
export type Schedule = Record<ShapeName, { runs: number; cost: number }>;

export function newSchedule(): Schedule {
  return Object.fromEntries(shapeNames.map((name) => [name, { runs: 0, cost: 0 }])) as Schedule;
}

/**
 * The next runs of the shape that is furthest behind its share: several, where they are short.
 *
 * @param isTimed one huge run then comes early, so that even a short check reaches thousands of keys
 */
export function nextPlans(
  schedule: Schedule,
  avoided: readonly string[],
  isTimed: boolean,
): Plan[] {
  const { tiny } = schedule;
  if (tiny.runs === 0) return plansFor(schedule, 'tiny');
  const costPerStep = tiny.cost / (tiny.runs * shapes.tiny.steps);
  const due = (name: ShapeName): number => {
    const { cost, runs } = schedule[name];
    const isEarly = isTimed && name === 'huge' && runs === 0;
    return (cost + shapes[name].steps * costPerStep * (isEarly ? 0.2 : 1)) / shapes[name].share;
  };
  const shape = shapeNames
    .filter((name) => !avoided.includes(name))
    .reduce((best, name) => (due(name) < due(best) ? name : best));
  return plansFor(schedule, shape);
}

function plansFor(schedule: Schedule, shape: ShapeName): Plan[] {
  const length = Math.ceil(1200 / shapes[shape].steps);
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
  const isStrings = (group: KeyKindName[]): boolean => group[0] === 'string';
  const strings = kinds.filter(isStrings);
  const run = seed + index;
  if ('keys' in shapes[shape] && strings.length > 0) return { kind: 'string', turn: run };
  const common = kinds.filter((group) => isStrings(group) || group[0] === 'number');
  const round = [...kinds, ...strings, ...common, ...(kinds.length > 2 ? common : [])];
  const place = run % round.length;
  const group = round[place];
  const turnsIn = (groups: KeyKindName[][]): number =>
    groups.filter((other) => other === group).length;
  const turn = Math.floor(run / round.length) * turnsIn(round) + turnsIn(round.slice(0, place));
  return { kind: group[turn % group.length], turn: Math.floor(turn / group.length) };
}
