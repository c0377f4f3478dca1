import type { KeyType } from '../../impls/keys/key-type.ts';

export const keyTypeNames = ['string', 'number', 'bigint', 'tuple', 'custom', 'pinned'] as const;
export type KeyTypeName = (typeof keyTypeNames)[number];

/**
 * A map under test. `M` is the map, which needs `set` and may offer any subset of the rest of the
 * interface; `K` is its key.
 *
 * @example
 * export default { name: 'native', create: () => new Map(), ordered: false } satisfies Candidate;
 */
export interface Candidate<M extends object = object, K = string> {
  name: string;
  /** A new, empty map. */
  create(keyType: KeyType<K>): M;
  /** Bulk load. The entries come in any order, and the last duplicate wins. */
  from?(entries: [K, unknown][], keyType: KeyType<K>): M;
  /** The default is `['string']`. */
  keyTypes?: readonly (KeyTypeName | (string & {}))[];
  /** `false` when the order of iteration is free. */
  ordered?: boolean;
  /** `false` for a set: only keys are compared, and entries may be `[key]`. */
  storesValues?: boolean;
  /** A rejected key is never stored, nor used as a query, prefix or bound. */
  acceptsKey?(key: K): boolean;
  /** A rejected value is never stored. */
  acceptsValue?(value: unknown): boolean;
  /** `true` when an iterator survives changes, and goes on from the last key it returned. */
  liveIterators?: boolean;
  /** Throws when the structure is broken. */
  invariants?(map: M): unknown;
}

/** A candidate that has been validated, with its defaults filled in. */
export interface LoadedCandidate extends Candidate<object, unknown> {
  keyTypes: readonly KeyTypeName[];
  ordered: boolean;
  storesValues: boolean;
  liveIterators: boolean;
  /** Present on the built-in maps, which are held to the whole interface. */
  builtIn?: BuiltIn;
}

export interface BuiltIn {
  className: string;
  /** The longest key that it stores, in code units. */
  maxKeyLength: number;
  /** Stands in for the float lookups, so that tests can show that a wrong one is caught. */
  lookups?: Pick<typeof import('../../impls/lookups/tolerance.ts'), 'nearest' | 'within'>;
  build(keyType: KeyType<unknown>, entries?: [unknown, unknown][], nodeSize?: number): object;
}

/** Where a process finds a candidate. It is plain data. `name` is unique within a run. */
export type CandidateSource =
  | {
      kind: 'built-in';
      name: string;
      /** The path of another build's `dist/impls/registry.js`, to take the map from there. */
      registry?: string;
    }
  | {
      kind: 'file';
      name: string;
      path: string;
      /** The working folder to load it in, where tsx looks for `tsconfig.json`. */
      folder?: string;
    };
