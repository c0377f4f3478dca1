import type { Random } from '../../support/random.ts';
import type { Contract } from '../run/contract.ts';
import { bytesOf, type KeyShape, keyKind, spellingOf } from '../steps/key-kinds.ts';
import { nearString } from './near-string.ts';
import { bigintFamilies, nearBigint, nearNumber, numberFamilies } from './number-families.ts';
import { type Family, stemmed, stringFamilies } from './string-families.ts';

export type Source = () => unknown;

const familiesOf: Record<'string' | 'number' | 'bigint', Family<unknown>[]> = {
  string: Object.values(stringFamilies),
  number: Object.values(numberFamilies),
  bigint: Object.values(bigintFamilies),
};

function family(
  random: Random,
  shape: KeyShape,
  size: number,
  turn = random.below(2 ** 20),
): Source {
  if (shape === 'bytes' || shape === 'own') {
    const draw = family(random, 'string', size, turn);
    return () => bytesOf(draw() as string);
  }
  if (typeof shape !== 'string') {
    const parts = shape.map((part) => family(random, part, Math.ceil(size ** (1 / shape.length))));
    return () => parts.map((draw) => draw());
  }
  const first = familiesOf[shape][turn % familiesOf[shape].length](random, size);
  if (random.chance(0.8)) return first;
  const second = random.pick(familiesOf[shape])(random, size);
  return () => (random.chance(0.7) ? first() : second());
}

const trialDraws = 8;

/** Draws until `accepts` agrees, and falls back on an item that it has agreed to before. */
function filtered(draw: Source, accepts: (item: unknown) => boolean): Source | undefined {
  const trial = Array.from({ length: trialDraws }, draw).filter(accepts);
  if (trial.length < 2) return undefined;
  return () => {
    for (let tries = 0; tries < 20; tries++) {
      const item = draw();
      if (accepts(item)) return item;
    }
    return trial[0];
  };
}

function firstAccepted(
  make: () => Source,
  accepts: (item: unknown) => boolean,
): Source | undefined {
  for (let tries = 0; tries < 100; tries++) {
    const source = filtered(make(), accepts);
    if (source !== undefined) return source;
  }
  return undefined;
}

/** The keys of one run: from the family whose turn it is, or one that the candidate mostly accepts. */
export function keySource(
  random: Random,
  contract: Contract,
  size: number,
  turn: number,
): Source | undefined {
  const { shape } = keyKind(contract.kind.name);
  const accepts = (key: unknown): boolean => contract.acceptsKey(key);
  return (
    filtered(family(random, shape, size, turn), accepts) ??
    firstAccepted(() => family(random, shape, size), accepts)
  );
}

/** Strings that all branch off at one place. */
export function wideKeySource(
  random: Random,
  contract: Contract,
  size: number,
): Source | undefined {
  if (contract.kind.name !== 'string') return undefined;
  return filtered(stringFamilies.fanOut(random, size), (key) => contract.acceptsKey(key));
}

/** Strings that are each a prefix of the next. */
export function deepKeySource(
  random: Random,
  contract: Contract,
  size: number,
): Source | undefined {
  if (contract.kind.name !== 'string') return undefined;
  const spine = random.pick(['a', 'ab', 'a/']).repeat(size);
  let turn = 0;
  return filtered(
    () => spine.slice(0, 1 + (turn++ % size)),
    (key) => contract.acceptsKey(key),
  );
}

/** Strings of thousands of units, where lengths outgrow 16 bits and engines change their hashing. */
export function hugeKeySource(
  random: Random,
  contract: Contract,
  size: number,
): Source | undefined {
  if (contract.kind.name !== 'string') return undefined;
  const length = random.pick([4096, 16384, 32768, 65536, 65536, 65536]) + random.between(-2, 3);
  if (!contract.acceptsKey('a'.repeat(length))) return undefined;
  return filtered(stemmed(random, size, length), (key) => contract.acceptsKey(key));
}

/** A key close to `key`, made with the help of any `other`. */
export function nearKey(random: Random, key: unknown, other: unknown): unknown {
  if (typeof key === 'string') return nearString(random, key, other as string);
  if (key instanceof Uint8Array)
    return bytesOf(nearString(random, spellingOf(key) as string, spellingOf(other) as string));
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

/** The values of one run: unique, so that a mix-up shows, or else mostly falsy or alike. */
export function valueSource(random: Random, contract: Contract, size: number): Source | undefined {
  if (!contract.candidate.storesValues && contract.acceptsValue(1)) return () => 1;
  const make = (): Source => {
    const unique = uniqueValues(random);
    // The largest runs are too few to spend on values that would hide a lost key.
    if (size > 10_000 || random.chance(0.6)) return unique;
    const alike = [
      [undefined],
      [undefined],
      [undefined],
      [undefined],
      falsyValues,
      [random.pick(falsyValues)],
      [1, true],
    ];
    return mostly(random, size, random.pick(alike), unique);
  };
  return firstAccepted(make, (value) => contract.acceptsValue(value));
}

/** Mostly `undefined`, for which some maps allocate nothing until another value comes. */
export function blankValueSource(
  random: Random,
  contract: Contract,
  size: number,
): Source | undefined {
  if (!contract.candidate.storesValues || !contract.acceptsValue(undefined)) return undefined;
  const values = mostly(random, size, [undefined], uniqueValues(random));
  return filtered(values, (value) => contract.acceptsValue(value));
}
