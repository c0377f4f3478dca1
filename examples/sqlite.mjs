// SQLite, through better-sqlite3. Each map is a new database in memory.
//
//   mapcheck check sqlite.mjs

import { deserialize, serialize } from 'node:v8';
import Database from 'better-sqlite3';
import { prefixBounds } from 'mapcheck';

const operators = { gt: '>', gte: '>=', lt: '<', lte: '<=' };

function create(keyType) {
  const db = new Database(':memory:');
  const type = keyType.name === 'bytes' ? 'BLOB' : 'TEXT';
  db.exec(`CREATE TABLE map (key ${type} PRIMARY KEY, value BLOB) WITHOUT ROWID`);
  const put = db.prepare('INSERT OR REPLACE INTO map VALUES (?, ?)');
  const find = db.prepare('SELECT value FROM map WHERE key = ?').pluck();
  const remove = db.prepare('DELETE FROM map WHERE key = ?');

  /** A statement over the rows within the bounds. */
  function within(bounds, head, tail = '') {
    const names = Object.keys(operators).filter((name) => bounds[name] !== undefined);
    const where = ['1', ...names.map((name) => `key ${operators[name]} ?`)].join(' AND ');
    return db
      .prepare(`${head} FROM map WHERE ${where} ${tail}`)
      .bind(names.map((name) => bounds[name]));
  }

  // The connection is busy until this ends, and the checker closes a scan before the next call.
  function* range({ reverse, limit = Infinity, ...bounds }) {
    const tail = `ORDER BY key ${reverse ? 'DESC' : ''} LIMIT ${limit === Infinity ? -1 : limit}`;
    for (const { key, value } of within(bounds, 'SELECT *', tail).iterate()) {
      yield [key, deserialize(value)];
    }
  }

  const count = (bounds) => within(bounds, 'SELECT count(*)').pluck().get();
  const deleteRange = (bounds) => within(bounds, 'DELETE').run().changes;
  return {
    db,
    set: (key, value) => put.run(key, serialize(value)),
    get(key) {
      const value = find.get(key);
      return value && deserialize(value);
    },
    has: (key) => find.get(key) !== undefined,
    delete: (key) => remove.run(key).changes > 0,
    size: () => count({}),
    entries: () => range({}),
    range,
    count,
    deleteRange,
    withPrefix: (prefix) => range(prefixBounds(prefix, keyType)),
    countPrefix: (prefix) => count(prefixBounds(prefix, keyType)),
    deletePrefix: (prefix) => deleteRange(prefixBounds(prefix, keyType)),
  };
}

export default {
  name: 'sqlite',
  keyTypes: ['utf8', 'bytes'],
  create,
  dispose: ({ db }) => db.close(),
};
