// LevelDB, through classic-level. Each map is a new database in a temporary folder.
//
//   mapcheck check leveldb.mjs

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { ClassicLevel } from 'classic-level';
import { prefixBounds } from 'mapcheck';

async function create(keyType) {
  const db = new ClassicLevel(await mkdtemp(join(tmpdir(), 'mapcheck-leveldb-')), {
    keyEncoding: keyType.name === 'bytes' ? 'view' : 'utf8',
    valueEncoding: { format: 'buffer', encode: ([value]) => serialize(value), decode: deserialize },
  });
  await db.open();

  /** Level takes one bound on each side, so the tighter of two has to be chosen. */
  function tightest({ gt, gte, lt, lte, ...scan }) {
    const isGte = gt === undefined || (gte !== undefined && keyType.compare(gte, gt) > 0);
    const isLte = lt === undefined || (lte !== undefined && keyType.compare(lte, lt) < 0);
    const options = { ...scan, ...(isGte ? { gte } : { gt }), ...(isLte ? { lte } : { lt }) };
    return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  }

  // Level refuses undefined and null, so each value goes to the encoder in an array.
  const put = ([key, value]) => ({ type: 'put', key, value: [value] });
  return {
    db,
    set: (key, value) => db.put(key, [value]),
    get: (key) => db.get(key),
    has: (key) => db.has(key),
    async delete(key) {
      const had = await db.has(key);
      await db.del(key);
      return had;
    },
    setMany: (entries) => db.batch(entries.map(put)),
    deleteMany: (keys) => db.batch(keys.map((key) => ({ type: 'del', key }))),
    clear: () => db.clear(),
    entries: () => db.iterator(),
    keys: () => db.keys(),
    range: (options) => db.iterator(tightest(options)),
    withPrefix: (prefix) => db.iterator(tightest(prefixBounds(prefix, keyType))),
  };
}

export default {
  name: 'leveldb',
  keyTypes: ['utf8', 'bytes'],
  snapshotIterators: true,
  create,
  async dispose({ db }) {
    await db.close();
    await rm(db.location, { recursive: true });
  },
};
