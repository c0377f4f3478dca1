import { type KeyType, typeName } from './key-type.ts';

function accept(key: unknown): Uint8Array {
  // Unlike `instanceof`, the tag also holds for an array from another realm.
  if (ArrayBuffer.isView(key) && (key as Uint8Array)[Symbol.toStringTag] === 'Uint8Array') {
    return new Uint8Array(key as Uint8Array);
  }
  throw new TypeError(`expected a Uint8Array key, got ${typeName(key)}`);
}

function compare(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** A call with many more arguments could overflow the stack. */
const bytesPerCall = 4096;

function encode(key: Uint8Array): string {
  if (key.length <= bytesPerCall) return Reflect.apply(String.fromCharCode, undefined, key);
  const half = key.length >>> 1;
  return encode(key.subarray(0, half)) + encode(key.subarray(half));
}

function decode(text: string): Uint8Array {
  const key = new Uint8Array(text.length);
  for (let i = 0; i < key.length; i++) key[i] = text.charCodeAt(i);
  return key;
}

function pastPrefix(prefix: Uint8Array): Uint8Array | undefined {
  const last = prefix.findLastIndex((byte) => byte !== 0xff);
  return last < 0 ? undefined : prefix.subarray(0, last + 1).with(last, prefix[last] + 1);
}

/** `Uint8Array`s, `Buffer`s included, in byte order. Keys are copied on the way in and out. */
export const byteKeys: KeyType<Uint8Array> & { readonly name: 'bytes' } = {
  name: 'bytes',
  compare,
  accept,
  encoding: { encode, decode },
  pastPrefix,
};
