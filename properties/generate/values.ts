import type { Random } from '../../support/random.ts';
import type { Contract } from '../run/contract.ts';
import { firstAccepted, type Source, trialDraws } from './keys.ts';
import { landmarks } from './number-families.ts';
import type { Family } from './string-families.ts';

const falsyValues = [undefined, null, 0, '', false, Number.NaN];

/** Draws values that each differ from the last, of some type. */
function uniqueValues(random: Random): Source {
  let count = 0;
  if (random.chance(0.6)) return () => ++count;
  return random.pick<Source>([
    () => `v${++count}`,
    () => ({ id: ++count }),
    () => [++count],
    () => random.pick([++count, `${count}`, [count], { value: count }, -count - 0.5, true, {}, []]),
  ]);
}

/**
 * Draws mostly `common` values. The others are sprinkled in, come in stretches, or come only once
 * whole nodes are full of the common ones, which tests storage that is allocated on demand.
 */
function mostly(random: Random, size: number, common: readonly unknown[], other: Source): Source {
  const pattern = random.pick(['sprinkled', 'stretches', 'late', 'late']);
  const share = random.pick([0.3, 0.9, 0.97]);
  let untilOther = pattern === 'late' ? trialDraws + size - 1 - random.skewedBelow(size >> 1) : 0;
  let isCommon = pattern !== 'late';
  return () => {
    if (untilOther-- > 0) return random.pick(common);
    if (pattern === 'sprinkled') isCommon = random.chance(share);
    else if (random.chance(0.03)) isCommon = !isCommon;
    return isCommon ? random.pick(common) : other();
  };
}

/** Mostly `undefined`, for which some maps allocate nothing until another value comes. */
export const blankValues: Family<unknown> = (random, size) =>
  mostly(random, size, [undefined], uniqueValues(random));

const awkwardPieces = [...'\0\n "\\,\xe9\u20ac\ufeff\u2028\uffff\u{1f600}'];
const lookAlikes = ['null', 'undefined', 'true', '1', '01', '{}', '[]', '""', '__proto__'];

/** A string of about a power of two, in units or in bytes, often with one awkward character. */
function awkwardString(random: Random): string {
  if (random.chance(0.1)) return random.pick(lookAlikes);
  const power = random.chance(0.3) ? 0 : random.pick([random.between(1, 16), 7, 8, 12, 16]);
  const padding = 'a'.repeat(Math.max(0, 2 ** power + random.between(-3, 2)));
  const piece = random.chance(0.7) ? random.pick(awkwardPieces) : '';
  return random.pick([padding + piece, `${padding}${piece}z`, piece + padding]);
}

function awkwardNumber(random: Random): number {
  const number = random.pick([random.pick(landmarks), 2 ** random.between(7, 64), -0, 0.1 + 0.2]);
  return random.chance(0.3) ? number + random.pick([-1, 1]) : number;
}

/** What a map that serialises its values may not give back: strings or numbers, bare or nested. */
export const awkwardValues: Family<unknown> = (random) => {
  const draw = random.pick([awkwardString, awkwardString, awkwardNumber]);
  const nest = random.pick([(item: unknown) => [item], (item: unknown) => ({ item })]);
  return random.chance(0.15) ? () => nest(draw(random)) : () => draw(random);
};

/** Unique, so that a mix-up shows, or else mostly falsy or alike. */
const usualValues: Family<unknown> = (random, size) => {
  // The largest runs are too few to spend on values that would hide a lost key.
  if (size > 2000 || random.chance(0.6)) return uniqueValues(random);
  if (random.chance(0.55)) return blankValues(random, size);
  const alike = random.pick([falsyValues, [random.pick(falsyValues)], [1, true]]);
  return mostly(random, size, alike, uniqueValues(random));
};

/** The values of one run: the candidate's own, or the first that it accepts. */
export function valueSource(
  random: Random,
  contract: Contract,
  size: number,
  special = usualValues,
): Source | undefined {
  if (!contract.candidate.storesValues && contract.acceptsValue(1)) return () => 1;
  const make = (attempt: number): Source => {
    if (contract.ownValues) return contract.ownValues.source(random, size * 4);
    return (attempt < 3 ? special : usualValues)(random, size);
  };
  return firstAccepted(make, (value) => contract.acceptsValue(value));
}
