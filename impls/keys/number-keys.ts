import { type KeyType, typeName } from './key-type.ts';

export function acceptNumber(key: unknown): number {
  if (typeof key !== 'number') throw new TypeError(`expected a number key, got ${typeName(key)}`);
  if (Number.isNaN(key)) throw new RangeError('NaN is not a key: it has no place in the order');
  return key + 0; // -0 + 0 is 0
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The high (0) or low (1) 32 bits of a number, as a signed integer. A float's bits order as the float
 * does once the sign bit is flipped, and for a negative float every other bit too.
 */
export function orderedHalf(key: number, half: number): number {
  bits.setFloat64(0, key);
  return bits.getInt32(4 * half) ^ (key < 0 ? -1 >>> 1 : half << 31);
}

// One byte to a unit keeps the string in the engine's one-byte form.
function encode(key: number): string {
  const high = orderedHalf(key, 0) ^ (1 << 31);
  const low = orderedHalf(key, 1) ^ (1 << 31);
  return String.fromCharCode(
    high >>> 24,
    (high >>> 16) & 0xff,
    (high >>> 8) & 0xff,
    high & 0xff,
    low >>> 24,
    (low >>> 16) & 0xff,
    (low >>> 8) & 0xff,
    low & 0xff,
  );
}

function decode(text: string): number {
  const flip = text.charCodeAt(0) < 0x80 ? 0xff : 0;
  bits.setUint8(0, text.charCodeAt(0) ^ (flip | 0x80));
  for (let i = 1; i < 8; i++) bits.setUint8(i, text.charCodeAt(i) ^ flip);
  return bits.getFloat64(0);
}

/** Numbers in numeric order. `-0` is stored as `0`, infinities are keys, `NaN` is a `RangeError`. */
export const numberKeys: KeyType<number> = {
  name: 'number',
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  accept: acceptNumber,
  encoding: { encode, decode },
};
