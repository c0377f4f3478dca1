import { type KeyType, typeName } from './key-type.ts';

export function acceptString(key: unknown): string {
  if (typeof key !== 'string') throw new TypeError(`expected a string key, got ${typeName(key)}`);
  return key;
}

export function pastPrefix(prefix: string): string | undefined {
  // U+FFFF has no successor, so the increment carries into the last unit that has one.
  let last = prefix.length - 1;
  while (last >= 0 && prefix.charCodeAt(last) === 0xffff) last--;
  if (last < 0) return undefined;
  return prefix.slice(0, last) + String.fromCharCode(prefix.charCodeAt(last) + 1);
}

/** Strings in UTF-16 code unit order, as `<` has it. Every string is a key; none is normalised. */
export const stringKeys: KeyType<string> & { readonly name: 'string' } = {
  name: 'string',
  compare: (a, b) => (a < b ? -1 : a === b ? 0 : 1),
  accept: acceptString,
  encoding: { encode: (key) => key, decode: (text) => text },
  pastPrefix,
};
