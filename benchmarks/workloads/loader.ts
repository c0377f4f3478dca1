import type { KeyType } from '../../impls/keys/key-type.ts';
import { numberKeys } from '../../impls/keys/number-keys.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { type Standard, standardise } from '../../properties/candidate/standard.ts';
import type { MethodName } from '../../properties/methods.ts';
import type { Key } from '../datasets/dataset.ts';
import { freshCopies } from '../engine/fresh-copies.ts';
import type { Contents } from './script.ts';

/** A candidate's map, typed as if it had every method that the harness itself calls. */
export type TimedMap = Map<Key, number> & { clone(): TimedMap };

/** Builds maps of one candidate from one dataset, and looks into them without being timed. */
export class MapLoader {
  readonly candidate: LoadedCandidate;
  readonly keys: Key[];
  readonly values: Int32Array;
  readonly size: number;
  readonly standard: Standard;
  readonly #contents: Contents;
  readonly #keyType: KeyType<unknown>;
  #places: Int32Array | undefined;

  constructor(candidate: LoadedCandidate, contents: Contents) {
    this.candidate = candidate;
    this.#contents = contents;
    this.values = contents.values;
    this.size = contents.values.length;
    this.keys = this.freshKeys();
    this.#keyType = typeof this.keys[0] === 'string' ? stringKeys : numberKeys;
    const timing = [this.keys[0], this.values[0]] as const;
    this.standard = standardise(candidate, candidate.create(this.#keyType), { timing });
  }

  offers(method: MethodName): boolean {
    return this.standard.offered.includes(method);
  }

  freshKeys(count = this.size): Key[] {
    return freshCopies(this.#contents.keys, 0, count);
  }

  keyWith(value: number): Key {
    if (this.#places === undefined) {
      this.#places = new Int32Array(this.size + 1);
      for (let i = 0; i < this.size; i++) this.#places[this.values[i]] = i;
    }
    return this.keys[this.#places[value]];
  }

  /** New each time, since a candidate may sort them or keep them. */
  entries(keys = this.keys): [Key, number][] {
    return keys.map((key, i) => [key, this.values[i]]);
  }

  create(): TimedMap {
    return this.standard.adapt(this.candidate.create(this.#keyType)) as TimedMap;
  }

  /** By bulk load, where the candidate has one. */
  build(entries = this.entries()): TimedMap {
    const loaded = this.offers('from') && this.candidate.from?.(entries, this.#keyType);
    if (loaded) return this.standard.adapt(loaded) as TimedMap;
    const map = this.create();
    for (const entry of entries) map.set(entry[0], entry[1]);
    return map;
  }

  /** One key at a time. */
  fill(count = this.size): TimedMap {
    const map = this.create();
    for (let i = 0; i < count; i++) map.set(this.keys[i], this.values[i]);
    return map;
  }

  /** Whether the map has this size and holds this key, as far as it lets that be seen. */
  seemsRight(map: TimedMap, size: number, key?: Key): boolean {
    if (this.offers('size') && map.size !== size) return false;
    if (key === undefined) return true;
    if (this.offers('has')) return Boolean(map.has(key));
    return !(this.offers('get') && this.candidate.storesValues) || map.get(key) !== undefined;
  }

  isWhole(map: TimedMap): boolean {
    return this.seemsRight(map, this.size, this.keys.at(-1));
  }
}
