import { isKeyType, type KeyType, requirePrefixes, typeName } from './key-type.ts';
import { stringKeys } from './string-keys.ts';

/**
 * The bounds that hold exactly the keys starting with `prefix`, in the order of `stringKeys` (the
 * default), `utf8Keys` or `byteKeys`. O(prefix length).
 *
 * @example
 * prefixBounds('city'); // { gte: 'city', lt: 'citz' }
 * prefixBounds('ab\uffff'); // { gte: 'ab\uffff', lt: 'ac' }
 * prefixBounds('ab\uffff', utf8Keys); // { gte: 'ab\uffff', lt: 'ab\u{10000}' }
 * prefixBounds(Uint8Array.of(0xff), byteKeys); // { gte: Uint8Array [0xff] }
 */
export function prefixBounds<K>(prefix: NoInfer<K>, keyType: KeyType<K>): { gte: K; lt?: K };
export function prefixBounds(prefix: string): { gte: string; lt?: string };
export function prefixBounds(prefix: unknown, given?: unknown): { gte: unknown; lt?: unknown } {
  // `prefixes.map(prefixBounds)` passes an index.
  const keyType: unknown = given === undefined || typeof given === 'number' ? stringKeys : given;
  if (!isKeyType(keyType)) {
    throw new TypeError(`expected a key type, such as utf8Keys, got ${typeName(given)}`);
  }
  requirePrefixes(keyType);
  const gte = keyType.accept(prefix);
  const lt = keyType.pastPrefix?.(gte);
  return lt === undefined ? { gte } : { gte, lt };
}
