import type { Arbitrary } from 'fast-check';
import type { KeyType } from '../../impls/keys/key-type.ts';
import type { MethodName } from '../methods.ts';
import type { Inferred } from '../result.ts';

export const keyTypeNames = [
  'string',
  'number',
  'bigint',
  'tuple',
  'custom',
  'pinned',
  'utf8',
  'bytes',
] as const;
export type KeyTypeName = (typeof keyTypeNames)[number];

/** A fast-check arbitrary. It is described by its shape, so that any copy of fast-check will do. */
export interface Generates<T> {
  generate(...args: never[]): { value: T };
}

/** A user's own keys: how to make them, and how they order. */
export interface OwnKeys<K> {
  name: string;
  /** Draws the keys, and shrinks them. */
  arbitrary: Generates<K>;
  /** Negative when `a` sorts first, positive when `b` does, and zero for the same key. */
  compare(a: K, b: K): number;
}

/**
 * A map under test. `M` is the map, which needs `set` and may offer any subset of the rest of the
 * interface; `K` is its key. `create`, `from`, `dispose` and any method may return a promise.
 *
 * @example
 * export default { name: 'native', create: () => new Map(), ordered: false } satisfies Candidate;
 */
export interface Candidate<M extends object = object, K = string> {
  name: string;
  /** A new, empty map. */
  create(keyType: KeyType<K>): M;
  /** Bulk load. The entries come in any order, and the last duplicate wins. */
  from?(entries: [K, unknown][], keyType: KeyType<K>): M | Awaited<M>;
  /** The default is `['string']`. */
  keyTypes?: readonly (KeyTypeName | (string & {}) | OwnKeys<K>)[];
  /** The values to store, in place of the checker's own. */
  values?: Generates<unknown>;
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
  /** `true` when an iterator sees the map as it was when the iterator was made. */
  snapshotIterators?: boolean;
  /** `true` when a write returns a new map, and leaves the old one as it was. */
  persistent?: boolean;
  /** No more keys than this are ever stored. */
  maxSize?: number;
  /** Methods to treat as not offered. */
  skip?: readonly (MethodName | (string & {}))[];
  /** Throws when the structure is broken. */
  invariants?(map: Awaited<M>): unknown;
  /** Called when a run is done with a map, also after a failure. */
  dispose?(map: Awaited<M>): unknown;
}

/** A candidate that has been validated, with its defaults filled in. */
export interface LoadedCandidate extends Candidate<object, unknown> {
  /** The names, those of `ownKeys` among them. */
  keyTypes: readonly string[];
  ownKeys: readonly (OwnKeys<unknown> & { arbitrary: Arbitrary<unknown> })[];
  values?: Arbitrary<unknown>;
  ordered: boolean;
  storesValues: boolean;
  liveIterators: boolean;
  snapshotIterators: boolean;
  persistent: boolean;
  /** `Infinity` where there is no limit. */
  maxSize: number;
  skip: readonly MethodName[];
  /** Sentences for the result, such as on a field that has no meaning. */
  notes: readonly string[];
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
  | FileSource;

/** A candidate file, or a module of a package or a project that exports a map. */
export interface FileSource {
  kind: 'file';
  name: string;
  path: string;
  /** The working folder to load it in. */
  folder?: string;
  /** It is known to load with no compiler, which makes a process start sooner. */
  plain?: boolean;
  /** The package as the user named it, and what imports it. */
  package?: string;
  specifier?: string;
  /** The export that the user named. */
  exportName?: string;
  inferred?: InferredMap;
}

/** A candidate that was written for one export of a module. */
export interface InferredMap {
  /** The properties that lead from the module's namespace to the export. */
  access: string[];
  /** What `code` calls the export. */
  local: string;
  /** A candidate file, less its import. */
  code: string;
  /** Absent where the export is a candidate already. */
  findings?: Omit<Inferred, 'file'>;
}
