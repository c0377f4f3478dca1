import { resumable } from '../base/scan.ts';
import type { Entry, LiveIterator, StringMap } from '../interface.ts';
import { typeName } from '../keys/key-type.ts';
import { acceptString } from '../keys/string-keys.ts';

function checkPath(path: string, separator: string): void {
  acceptString(path);
  if (typeof separator !== 'string') {
    throw new TypeError(`the separator is ${typeName(separator)}; give a string, such as '/'`);
  }
  if (separator === '') {
    throw new RangeError("the separator is empty; give one such as '/', or use a prefix method");
  }
}

/**
 * A lazy iterator over the entries whose key is `path` or starts with `path + separator`.
 * Costs one `withPrefix`.
 *
 * @example
 * [...underPath(settings, 'a.b.c', '.')]; // 'a.b.c.size', and not 'a.b.cd'
 */
export function underPath<V>(
  map: StringMap<V>,
  path: string,
  separator: string,
): LiveIterator<Entry<string, V>> {
  checkPath(path, separator);
  return resumable(ownEntryThen(map, path, map.withPrefix(path + separator)));
}

function* ownEntryThen<V>(
  map: StringMap<V>,
  path: string,
  below: Iterable<Entry<string, V>>,
): IterableIterator<Entry<string, V>> {
  if (map.has(path)) yield [path, map.get(path) as V];
  yield* below;
}

/**
 * Deletes the entries that `underPath` finds, and says how many. Costs one `deletePrefix`.
 *
 * @example
 * deletePath(cache, 'x1', '-'); // takes 'x1-1', and leaves 'x1111-1'
 */
export function deletePath(map: StringMap<unknown>, path: string, separator: string): number {
  checkPath(path, separator);
  return map.deletePrefix(path + separator) + (map.delete(path) ? 1 : 0);
}

/**
 * The entry with the longest key that is `path`, or that `path` goes on from with a separator.
 * Costs one `longestPrefixOf`, and another for each match that ends inside a segment.
 *
 * @example
 * longestPathOf(routes, '/products/fruitcake', '/'); // '/products', and not '/products/fruit'
 */
export function longestPathOf<V>(
  map: StringMap<V>,
  path: string,
  separator: string,
): Entry<string, V> | undefined {
  checkPath(path, separator);
  for (let end = path.length; end >= 0; ) {
    const entry = map.longestPrefixOf(path.slice(0, end));
    if (entry === undefined) return undefined;
    const { length } = entry[0];
    if (length === path.length || path.startsWith(separator, length)) return entry;
    end = path.lastIndexOf(separator, length);
  }
  return undefined;
}
