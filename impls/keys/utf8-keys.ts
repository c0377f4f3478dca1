import type { KeyType } from './key-type.ts';
import { sharedLength } from './shared-length.ts';
import { acceptString } from './string-keys.ts';

function accept(key: unknown): string {
  const index = acceptString(key).search(/\p{Surrogate}/u);
  if (index < 0) return key as string;
  throw new RangeError(
    `the key has a lone surrogate at index ${index}, which UTF-8 cannot hold; use toWellFormed()`,
  );
}

// UTF-8 orders by code point. UTF-16 differs only in putting surrogates below U+E000 to U+FFFF, so
// swapping those two blocks of units gives a string of the same length that orders as UTF-8 does.
//
//   D800..DFFF  <=>  F800..FFFF          E000..FFFF  <=>  D800..F7FF
const swapped = (unit: number): number =>
  unit < 0xd800 ? unit : unit + (unit < 0xe000 ? 0x2000 : -0x800);
const unswapped = (unit: number): number => unit + (unit < 0xf800 ? 0x800 : -0x2000);

function withHighUnits(text: string, change: (unit: number) => number): string {
  return text.replace(/[\ud800-\uffff]/g, (high) =>
    String.fromCharCode(change(high.charCodeAt(0))),
  );
}

function compare(a: string, b: string): number {
  const at = sharedLength(a, b);
  if (at === a.length || at === b.length) return a.length - b.length;
  return swapped(a.charCodeAt(at)) - swapped(b.charCodeAt(at));
}

function pastPrefix(prefix: string): string | undefined {
  const characters = Array.from(prefix);
  const last = characters.findLastIndex((character) => character !== '\u{10ffff}');
  if (last < 0) return undefined;
  const next = (characters[last].codePointAt(0) as number) + 1;
  return characters.slice(0, last).join('') + String.fromCodePoint(next === 0xd800 ? 0xe000 : next);
}

/**
 * Well-formed strings in the order of their UTF-8 bytes, as in LevelDB, SQLite and Redis. A lone
 * surrogate is a `RangeError`.
 */
export const utf8Keys: KeyType<string> & { readonly name: 'utf8' } = {
  name: 'utf8',
  compare,
  accept,
  encoding: {
    encode: (key) => withHighUnits(key, swapped),
    decode: (text) => withHighUnits(text, unswapped),
  },
  pastPrefix,
};
