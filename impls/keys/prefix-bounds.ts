import { acceptString } from './string-keys.ts';

/**
 * The bounds that hold exactly the strings starting with `prefix`. O(prefix length).
 *
 * @example
 * prefixBounds('city'); // { gte: 'city', lt: 'citz' }
 * prefixBounds('ab\uffff'); // { gte: 'ab\uffff', lt: 'ac' }
 * prefixBounds(''); // { gte: '' }
 */
export function prefixBounds(prefix: string): { gte: string; lt?: string } {
  // U+FFFF has no successor, so the increment carries into the last unit that has one.
  let last = acceptString(prefix).length - 1;
  while (last >= 0 && prefix.charCodeAt(last) === 0xffff) last--;
  if (last < 0) return { gte: prefix };
  const next = String.fromCharCode(prefix.charCodeAt(last) + 1);
  return { gte: prefix, lt: prefix.slice(0, last) + next };
}
