import type { KeyType } from '../../impls/keys/key-type.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { type MethodName, offeredMethods } from '../../properties/candidate/offered.ts';
import type { Key } from '../datasets/dataset.ts';
import type { TimedMap } from './calls.ts';
import type { Contents } from './script.ts';

/** Builds maps of one candidate from one dataset, and looks into them without being timed. */
export class Loader {
  readonly candidate: LoadedCandidate;
  readonly contents: Contents;
  readonly offered: readonly MethodName[];
  readonly #keyType: KeyType<unknown>;

  constructor(candidate: LoadedCandidate, keyType: KeyType<unknown>, contents: Contents) {
    this.candidate = candidate;
    this.contents = contents;
    this.offered = offeredMethods(candidate, candidate.create(keyType));
    this.#keyType = keyType;
  }

  get size(): number {
    return this.contents.keys.length;
  }

  /** New each time, since a candidate may sort them or keep them. */
  entries(): [Key, number][] {
    const { keys, values } = this.contents;
    return keys.map((key, i) => [key, values[i]]);
  }

  build(entries = this.entries()): TimedMap {
    const { candidate } = this;
    if (candidate.from) return candidate.from(entries, this.#keyType) as TimedMap;
    const map = candidate.create(this.#keyType) as TimedMap;
    for (const entry of entries) map.set(entry[0] as string, entry[1]);
    return map;
  }

  /** Whether the map has this size and holds this key, as far as it lets that be seen. */
  seemsRight(map: TimedMap, size: number, key: Key | undefined): boolean {
    const { offered, candidate } = this;
    if (offered.includes('size') && map.size !== size) return false;
    if (key === undefined) return true;
    if (offered.includes('has')) return Boolean(map.has(key as string));
    const showsValues = offered.includes('get') && candidate.storesValues;
    return !showsValues || map.get(key as string) !== undefined;
  }
}
