// IndexedDB, through fake-indexeddb. Each map is a new database in this process.
// IndexedDB orders strings by code unit, as JavaScript does, and binary keys by byte.
//
//   mapcheck check indexeddb.mjs

import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { prefixBounds } from 'mapcheck';

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** A key range, `undefined` for all keys, or `null` for none: IndexedDB refuses crossed bounds. */
function keyRange({ gt, gte, lt, lte }, { compare }) {
  const openLow = gt !== undefined && (gte === undefined || compare(gt, gte) >= 0);
  const openHigh = lt !== undefined && (lte === undefined || compare(lt, lte) <= 0);
  const [low, high] = [openLow ? gt : gte, openHigh ? lt : lte];
  if (high === undefined) return low === undefined ? low : IDBKeyRange.lowerBound(low, openLow);
  if (low === undefined) return IDBKeyRange.upperBound(high, openHigh);
  const order = compare(low, high);
  const isEmpty = order > 0 || (order === 0 && (openLow || openHigh));
  return isEmpty ? null : IDBKeyRange.bound(low, high, openLow, openHigh);
}

async function create(keyType) {
  const opening = new IDBFactory().open('mapcheck');
  opening.onupgradeneeded = () => opening.result.createObjectStore('map');
  const db = await resultOf(opening);
  const store = (mode) => db.transaction('map', mode).objectStore('map');
  const toKey = (key) => (keyType.name === 'bytes' ? new Uint8Array(key) : key);

  async function range({ reverse, limit, ...bounds }) {
    const within = keyRange(bounds, keyType);
    if (within === null) return [];
    const reader = store();
    const requests = [reader.getAllKeys(within), reader.getAll(within)];
    const [keys, values] = await Promise.all(requests.map(resultOf));
    const entries = keys.map((key, i) => [toKey(key), values[i]]);
    return (reverse ? entries.reverse() : entries).slice(0, limit);
  }

  return {
    db,
    set: (key, value) => resultOf(store('readwrite').put(value, key)),
    get: (key) => resultOf(store().get(key)),
    has: async (key) => (await resultOf(store().count(key))) > 0,
    async delete(key) {
      const writer = store('readwrite');
      const [count] = await Promise.all([writer.count(key), writer.delete(key)].map(resultOf));
      return count > 0;
    },
    size: () => resultOf(store().count()),
    clear: () => resultOf(store('readwrite').clear()),
    entries: () => range({}),
    range,
    withPrefix: (prefix) => range(prefixBounds(prefix, keyType)),
  };
}

export default {
  name: 'indexeddb',
  keyTypes: ['string', 'bytes'],
  // fake-indexeddb takes an empty array of bytes for a detached one, and refuses it.
  acceptsKey: (key) => typeof key === 'string' || key.length > 0,
  create,
  dispose: ({ db }) => db.close(),
};
