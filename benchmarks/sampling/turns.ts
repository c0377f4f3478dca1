import { Random } from '../../support/random.ts';

/** The order in which rivals take their turns in one round, so that drift favours none. */
export function turnOrder<T>(rivals: readonly T[], seed: number, round: number): T[] {
  return new Random(seed, `round ${round}`).shuffle([...rivals]);
}
