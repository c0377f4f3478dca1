import fc, { type Arbitrary } from 'fast-check';
import type { Bounds } from '../impls/interface.ts';
import { adjacentFloat, landmarks } from './generate/number-families.ts';
import { byteEdges, edgeUnits, reservedNames, utf8Edges } from './generate/string-families.ts';
import { bytesOf, distinct, keyKind } from './steps/key-kinds.ts';

/** The key of each type that has arbitraries. */
export interface AwkwardKeyTypes {
  string: string;
  utf8: string;
  bytes: Uint8Array;
  number: number;
  bigint: bigint;
}

/** Short words of few pieces, so that one often starts with another. They shrink towards `a`. */
function words(pieces: readonly string[], names: readonly string[] = ['']): Arbitrary<string> {
  const unit = fc.oneof(fc.constantFrom('a', 'b'), fc.constantFrom(...pieces));
  const word = fc.string({ unit, maxLength: 4 });
  const stem = fc
    .tuple(fc.nat(9), fc.nat(2))
    .map(([power, less]) => 'a'.repeat(Math.max(0, 2 ** power - less)));
  return fc.oneof(
    { withCrossShrink: true },
    { weight: 8, arbitrary: word },
    { weight: 1, arbitrary: fc.tuple(stem, word).map((parts) => parts.join('')) },
    { weight: 1, arbitrary: fc.constantFrom(...names) },
  );
}

const offset = fc.integer({ min: -2, max: 2 });
const arbitraries: { [Type in keyof AwkwardKeyTypes]: Arbitrary<AwkwardKeyTypes[Type]> } = {
  string: words(['\uffff', '\u{1f600}', ...edgeUnits], reservedNames),
  utf8: words(utf8Edges, reservedNames),
  bytes: words(byteEdges).map(bytesOf),
  number: fc.oneof(
    { withCrossShrink: true },
    fc.integer({ min: -20, max: 20 }),
    fc.constantFrom(...landmarks),
    fc.tuple(fc.constantFrom(...landmarks), offset).map(([x, steps]) => adjacentFloat(x, steps)),
  ),
  bigint: fc
    .tuple(
      fc.constantFrom(0n, ...[32n, 53n, 63n, 64n].flatMap((bits) => [2n ** bits, -(2n ** bits)])),
      offset,
    )
    .map(([centre, steps]) => centre + BigInt(steps)),
};

/**
 * One key of the sort that maps get wrong: the empty key, NUL, U+FFFF, astral characters, lone
 * surrogates (not in `utf8`), `__proto__`, `0xff`, `-0`, infinities, integers beside 2⁵³.
 *
 * @example
 * fc.assert(fc.property(awkwardKey('utf8'), (key) => decode(encode(key)) === key));
 */
export function awkwardKey<Type extends keyof AwkwardKeyTypes>(
  type: Type,
): Arbitrary<AwkwardKeyTypes[Type]> {
  if (Object.hasOwn(arbitraries, type)) return arbitraries[type];
  throw new RangeError(
    `there are no arbitraries of ${String(type)} keys; choose ${Object.keys(arbitraries).join(', ')}`,
  );
}

/** Distinct awkward keys, in the order of their type. */
export function awkwardKeys<Type extends keyof AwkwardKeyTypes>(
  type: Type,
  { maxLength = 30 } = {},
): Arbitrary<AwkwardKeyTypes[Type][]> {
  return fc
    .array(awkwardKey(type), { maxLength, size: 'max' })
    .map((keys) => distinct(keys, keyKind(type).compare) as AwkwardKeyTypes[Type][]);
}

/** A prefix that awkward keys often start with. A `utf8` prefix ends between characters. */
export function awkwardPrefix<Type extends 'string' | 'utf8' | 'bytes'>(
  type: Type,
): Arbitrary<AwkwardKeyTypes[Type]> {
  const keys = awkwardKey(type);
  if (!keyKind(type).hasPrefixes)
    throw new RangeError(`${type} keys have no prefixes; choose string, utf8 or bytes`);
  return fc.tuple(keys, fc.nat(3)).map(([key, length]) => {
    const prefix = type === 'utf8' ? [...key].slice(0, length).join('') : key.slice(0, length);
    return prefix as AwkwardKeyTypes[Type];
  });
}

/** Bounds for `range` from these keys. A side may be open or given twice, and the two may cross. */
export function awkwardBounds<K>(key: Arbitrary<K>): Arbitrary<Bounds<K>> {
  return fc.record(
    { gt: key, gte: key, lt: key, lte: key },
    { requiredKeys: [], noNullPrototype: true },
  );
}
