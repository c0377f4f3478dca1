// Asynchronous stores with one fault each, of the kinds that code over a key-value store has.

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Candidate } from '../../properties/candidate/candidate.ts';
import { Store, type StoreEntry, type StoreKey } from './store.ts';

type StoreCandidate = Candidate<Promise<Store>, StoreKey>;

/** @param overrides the faulty methods of one store, given the right store that lies under them */
export function storeWith(
  name: string,
  overrides: (right: Store) => Partial<Store>,
  fields?: Partial<StoreCandidate>,
): StoreCandidate {
  return {
    name,
    keyTypes: ['utf8', 'bytes'],
    async create(keyType) {
      const right = new Store(keyType);
      await right.db.open();
      return Object.assign(Object.create(right), overrides(right));
    },
    dispose: ({ db }) => db.close(),
    ...fields,
  };
}

const onText = { keyTypes: ['utf8'] };
const never = (): Promise<never> => new Promise(() => {});

export const faultyStores: StoreCandidate[] = [
  storeWith(
    'a prefix ends at U+FFFF',
    (right) => ({ withPrefix: (prefix) => right.scan({ gte: prefix, lt: `${prefix}\uffff` }) }),
    onText,
  ),
  storeWith(
    'the last byte of a prefix wraps',
    (right) => ({
      withPrefix(prefix: Uint8Array) {
        const lt = prefix.map((byte, i) => byte + Number(i === prefix.length - 1));
        return right.scan(prefix.length === 0 ? {} : { gte: prefix, lt });
      },
    }),
    { keyTypes: ['bytes'] },
  ),
  storeWith('set does not wait for its write', (right) => ({
    set: async (key, value) => void nextTurn().then(() => right.set(key, value).catch(() => {})),
  })),
  storeWith('deleting an absent key keeps the lock', (right) => {
    let isLocked = false;
    return {
      set: (key, value) => (isLocked ? never() : right.set(key, value)),
      async delete(key) {
        const had = await right.delete(key);
        isLocked ||= !had;
        return had;
      },
    };
  }),
  storeWith('a scan that is left early keeps the lock', (right) => {
    let readers = 0;
    return {
      set: (key, value) => (readers > 0 ? never() : right.set(key, value)),
      async *entries() {
        readers++;
        yield* right.entries();
        readers--;
      },
    };
  }),
  storeWith('the empty key is rejected', (right) => ({
    get: (key) => (key.length === 0 ? Promise.reject(new Error('no key')) : right.get(key)),
  })),
  storeWith('a background compaction fails', (right) => ({
    async delete(key) {
      const had = await right.delete(key);
      if (had) setTimeout(() => Promise.reject(new Error('compaction failed')), 2);
      return had;
    },
  })),
  storeWith('values go through JSON', (right) => ({
    set: (key, value) => right.set(key, JSON.parse(JSON.stringify({ value })).value),
  })),
  storeWith('each page of a scan repeats a key', (right) => ({
    async *entries() {
      for (let span = {}, seen = 16; seen === 16; ) {
        const page = right.scan({ ...span, limit: 16 });
        seen = 0;
        for await (const entry of page) {
          [span, seen] = [{ gte: entry[0] }, seen + 1];
          yield entry;
        }
      }
    },
  })),
  storeWith(
    'clear leaves the cache',
    (right) => {
      const cache = new Map<StoreKey, unknown>();
      return {
        get: async (key) => (cache.has(key) ? cache.get(key) : right.get(key)),
        set: (key, value) => right.set(key, cache.set(key, value).get(key)),
        delete: (key) => right.delete(key).finally(() => cache.delete(key)),
        setMany: undefined,
      };
    },
    onText,
  ),
  storeWith('the writes of a batch race', (right) => ({
    setMany: (entries: StoreEntry[]) => right.setMany(entries.toReversed()),
  })),
  storeWith('a snapshot is taken at the first next', () => ({}), { snapshotIterators: true }),
];
