import { type KeyType, typeName } from './key-type.ts';

function accept(key: unknown): bigint {
  if (typeof key !== 'bigint') throw new TypeError(`expected a bigint key, got ${typeName(key)}`);
  return key;
}

// Eight hex digits give the number of digits that follow, counted down from the middle for a
// negative key, whose digits are in two's complement.
//
//   -256n => "7ffffffd" "f00"     -1n => "7fffffff" "f"     255n => "80000002" "ff"
const headerWidth = 8;
const middle = 0x80000000;

function encode(key: bigint): string {
  const digits = key.toString(16);
  if (key >= 0n) return (middle + digits.length).toString(16) + digits;
  const width = digits.length - '-'.length;
  const complement = BigInt.asUintN(4 * width, key).toString(16);
  return (middle - width).toString(16) + complement.padStart(width, '0');
}

function decode(text: string): bigint {
  const signedWidth = Number.parseInt(text.slice(0, headerWidth), 16) - middle;
  const digits = BigInt(`0x${text.slice(headerWidth)}`);
  return signedWidth > 0 ? digits : digits - (1n << BigInt(-4 * signedWidth));
}

/** Integers of any size, in numeric order. A `number` is a `TypeError`: it may have lost digits. */
export const bigintKeys: KeyType<bigint> = {
  name: 'bigint',
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  accept,
  encoding: { encode, decode },
};
