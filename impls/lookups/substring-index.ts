import { limitOf } from '../base/options.ts';
import type { StringMap } from '../interface.ts';
import { acceptString } from '../keys/string-keys.ts';
import { createMap, type MapName } from '../registry.ts';
import { KeyList } from './key-list.ts';

const longestFragment = 3;

/** Visits each substring of up to three code units. A repeated one is visited again. */
function forEachFragment(key: string, visit: (fragment: string) => void): void {
  visit('');
  for (let start = 0; start < key.length; start++) {
    const lastEnd = Math.min(key.length, start + longestFragment);
    for (let end = start + 1; end <= lastEnd; end++) visit(key.slice(start, end));
  }
}

/**
 * Finds the keys that contain a text. Each key is listed under every substring that it has of up
 * to three code units; a longer text is looked for in the list of its rarest three.
 *
 * @example
 * const hosts = new SubstringIndex().add('10.0.1.7').add('110.0.0.1').add('9.9.9.9');
 * hosts.containing('10.0'); // ['10.0.1.7', '110.0.0.1']
 */
export class SubstringIndex {
  /** No list is empty. The list of the empty fragment holds every key. */
  private readonly keysWith: StringMap<KeyList>;

  /** `mapName` names the map that holds the fragments. */
  constructor(mapName: MapName = 'tree') {
    this.keysWith = createMap<KeyList>(mapName);
  }

  /** How many keys are stored. */
  get size(): number {
    return this.keysWith.get('')?.size ?? 0;
  }

  /** Adds a key, unless it is stored. O(log n) for each of its code units. */
  add(key: string): this {
    forEachFragment(acceptString(key), (fragment) => {
      const list = this.keysWith.get(fragment);
      if (list === undefined) this.keysWith.set(fragment, new KeyList(key));
      else list.add(key);
    });
    return this;
  }

  /** Removes a key, and says whether it was stored. O(log n) for each of its code units. */
  delete(key: string): boolean {
    const before = this.size;
    forEachFragment(acceptString(key), (fragment) => {
      const list = this.keysWith.get(fragment);
      list?.delete(key);
      if (list?.size === 0) this.keysWith.delete(fragment);
    });
    return this.size < before;
  }

  /** The keys that contain `text`, in order, up to `limit` of them. */
  containing(text: string, limit?: number): string[] {
    const wanted = limitOf({ limit });
    const length = Math.min(acceptString(text).length, longestFragment);
    let rarest: KeyList | undefined;
    for (let start = 0; start + length <= text.length; start++) {
      const list = this.keysWith.get(text.slice(start, start + length));
      if (list === undefined) return [];
      if (rarest === undefined || list.size < rarest.size) rarest = list;
    }
    return rarest?.containing(text, wanted) ?? [];
  }
}
