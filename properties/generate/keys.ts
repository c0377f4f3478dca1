import type { Random } from '../../support/random.ts';
import type { Contract } from '../run/contract.ts';
import { bytesOf, type KeyShape, respelled, spellingOf } from '../steps/key-kinds.ts';
import { nearString } from './near-string.ts';
import { bigintFamilies, nearBigint, nearNumber, numberFamilies } from './number-families.ts';
import { byteFamily, type Family, stringFamilies, utf8Family } from './string-families.ts';

export type Source = () => unknown;

const strings = Object.values(stringFamilies);

/** Every other run gets the keys that are awkward for the kind, since a store has time for few. */
const alternating = (awkward: Family<string>): Family<string>[] =>
  strings.flatMap((family) => [awkward, family]);

function asBytes(family: Family<string>): Family<unknown> {
  return (random, size) => {
    const draw = family(random, size);
    return () => bytesOf(draw());
  };
}

const familiesOf: Record<string, Family<unknown>[]> = {
  string: strings,
  utf8: alternating(utf8Family),
  bytes: alternating(byteFamily).map(asBytes),
  number: Object.values(numberFamilies),
  bigint: Object.values(bigintFamilies),
};

/** The family whose turn it is, sometimes with a sprinkling of another. */
function keysOf(
  random: Random,
  shape: KeyShape | 'utf8',
  size: number,
  turn = random.below(2 ** 20),
): Source {
  if (typeof shape !== 'string') {
    const parts = shape.map((part) => keysOf(random, part, Math.ceil(size ** (1 / shape.length))));
    return () => parts.map((draw) => draw());
  }
  const first = familiesOf[shape][turn % familiesOf[shape].length](random, size);
  if (random.chance(0.8)) return first;
  const second = random.pick(familiesOf[shape])(random, size);
  return () => (random.chance(0.7) ? first() : second());
}

export const trialDraws = 8;

/**
 * The first source of which a fair part is accepted. It draws until `accepts` agrees, and falls
 * back on an item that was accepted before.
 */
export function firstAccepted(
  make: (attempt: number) => Source,
  accepts: (item: unknown) => boolean,
): Source | undefined {
  for (let attempt = 0; attempt < 100; attempt++) {
    const draw = make(attempt);
    const trial = Array.from({ length: trialDraws }, draw).filter(accepts);
    if (trial.length < 2) continue;
    return () => {
      for (let tries = 0; tries < 20; tries++) {
        const item = draw();
        if (accepts(item)) return item;
      }
      return trial[0];
    };
  }
  return undefined;
}

/**
 * The keys of one run: from the `special` family, or the one whose turn it is, or else from any
 * that the candidate mostly accepts.
 */
export function keySource(
  random: Random,
  contract: Contract,
  size: number,
  turn: number,
  special?: Family<string>,
): Source | undefined {
  const { name, shape, hasPrefixes } = contract.kind;
  const make = (attempt: number): Source => {
    if (contract.ownKeys) return contract.ownKeys.source(random, size);
    if (attempt === 0 && special && hasPrefixes) {
      return (shape === 'bytes' ? asBytes(special) : special)(random, size);
    }
    return keysOf(random, name === 'utf8' ? name : shape, size, attempt === 0 ? turn : undefined);
  };
  return firstAccepted(make, (key) => contract.acceptsKey(key));
}

/** Keys that may lie between `key` and `next`, the likeliest first. */
export function keysAbove(key: unknown, next: unknown): unknown[] {
  if (Array.isArray(key)) return keysAbove(key.at(-1), undefined).map((part) => key.with(-1, part));
  if (typeof key === 'bigint') return [key + 1n];
  if (typeof key === 'number') return [key + 1, key / 2 + Number(next) / 2];
  return ['a', '0', '\0'].map((unit) => respelled(key, spellingOf(key) + unit));
}

/** A key close to `key`, made with the help of any `other`. */
export function nearKey(random: Random, key: unknown, other: unknown): unknown {
  const spelling = spellingOf(key);
  if (spelling !== undefined)
    return respelled(key, nearString(random, spelling, spellingOf(other) ?? ''));
  if (typeof key === 'number') return nearNumber(random, key, other as number);
  if (typeof key === 'bigint') return nearBigint(random, key, other as bigint);
  const parts = [...(key as unknown[])];
  const at = random.below(parts.length);
  const [part, next] = [parts[at], parts[at + 1]];
  if (typeof part === 'string' && typeof next === 'string' && random.chance(0.4)) {
    // The same text with its boundary moved, which joining the parts would confuse.
    return parts.toSpliced(at, 2, part.slice(0, -1), part.slice(-1) + next);
  }
  return parts.with(at, nearKey(random, part, (other as unknown[])[at]));
}
