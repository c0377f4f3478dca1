import { type KeyType, typeName } from './key-type.ts';
import { acceptString, stringKeys } from './string-keys.ts';

/** Prefixes whose keys sort before, or after, all others, in the order listed. */
export interface Pins {
  first?: readonly string[] | undefined;
  last?: readonly string[] | undefined;
}

function prefixList(pins: Pins, side: keyof Pins): string[] {
  const { [side]: list = [] } = pins;
  if (!Array.isArray(list) || !Array.from(list).every((prefix) => typeof prefix === 'string')) {
    throw new TypeError(`pinnedKeys takes an array of strings as ${side}, such as ['admin']`);
  }
  return [...new Set<string>(list)];
}

/** Numbers the groups in order: one for each first prefix, one for the rest, one for each last. */
function groupFinder(first: string[], last: string[]): (key: string) => number {
  const unpinned = first.length;
  const longestFirst = [
    ...first.map((prefix, index) => ({ prefix, group: index })),
    ...last.map((prefix, index) => ({ prefix, group: unpinned + 1 + index })),
  ].sort((a, b) => b.prefix.length - a.prefix.length);
  return (key) => longestFirst.find(({ prefix }) => key.startsWith(prefix))?.group ?? unpinned;
}

/**
 * Strings, with the listed prefixes sorted to the front or the back. A key that starts with
 * several of them goes with the longest. Within a group, keys order as `stringKeys` do.
 *
 * @example
 * pinnedKeys({ first: ['foo'], last: ['bar'] }); // foo, jar, bar, bar1
 */
export function pinnedKeys(pins: Pins = {}): KeyType<string> {
  if (typeof pins !== 'object' || pins === null || Array.isArray(pins)) {
    throw new TypeError(`pinnedKeys takes { first, last }, got ${typeName(pins)}`);
  }
  const first = prefixList(pins, 'first');
  const last = prefixList(pins, 'last');
  const both = first.find((prefix) => last.includes(prefix));
  if (both !== undefined) {
    throw new RangeError(`${JSON.stringify(both)} is pinned both first and last; list it once`);
  }
  const groupOf = groupFinder(first, last);
  return {
    name: 'pinned',
    compare: (a, b) => groupOf(a) - groupOf(b) || stringKeys.compare(a, b),
    accept: acceptString,
    encoding: {
      encode(key) {
        const group = groupOf(key);
        return String.fromCharCode(group >>> 16, group & 0xffff) + key;
      },
      decode: (text) => text.slice(2),
    },
  };
}
