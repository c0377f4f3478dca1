// Redis: a sorted set whose scores are all 0, read by BYLEX. Each map is a new key under
// `mapcheck:`, which is deleted afterwards. Use a server that holds no real data.
//
//   MAPCHECK_REDIS_URL=redis://127.0.0.1:PORT mapcheck check redis.mjs

import { randomUUID } from 'node:crypto';
import { prefixBounds } from 'mapcheck';
import { createClient, RESP_TYPES } from 'redis';

const url = process.env.MAPCHECK_REDIS_URL;
if (!url) throw new Error('set MAPCHECK_REDIS_URL to a server that holds no real data');

const asBuffers = { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } };
const marked = (mark, key) => Buffer.concat([Buffer.from(mark), Buffer.from(key)]);

/** The two ends as Redis writes them: `[` takes the key in, and `(` leaves it out. */
function ends({ gt, gte, lt, lte }, { compare }) {
  let [min, max] = [
    gte === undefined ? '-' : marked('[', gte),
    lte === undefined ? '+' : marked('[', lte),
  ];
  if (gt !== undefined && (gte === undefined || compare(gt, gte) >= 0)) min = marked('(', gt);
  if (lt !== undefined && (lte === undefined || compare(lt, lte) <= 0)) max = marked('(', lt);
  return [min, max];
}

async function create(keyType) {
  const client = createClient({ url, socket: { reconnectStrategy: false } });
  // A lost connection also rejects each call, which is how the checker hears of it.
  await client.on('error', () => {}).connect();
  const name = `mapcheck:${randomUUID()}`;
  const send = (command, ...args) => client.sendCommand([command, name, ...args], asBuffers);

  async function range({ reverse, limit = Infinity, ...bounds }) {
    const [min, max] = ends(bounds, keyType);
    const span = reverse ? [max, min, 'BYLEX', 'REV'] : [min, max, 'BYLEX'];
    const members = await send(
      'ZRANGE',
      ...span,
      'LIMIT',
      '0',
      `${limit === Infinity ? -1 : limit}`,
    );
    return members.map((member) => [keyType.name === 'bytes' ? member : member.toString()]);
  }

  const count = (bounds) => send('ZLEXCOUNT', ...ends(bounds, keyType));
  const deleteRange = (bounds) => send('ZREMRANGEBYLEX', ...ends(bounds, keyType));
  return {
    client,
    set: (key) => send('ZADD', '0', Buffer.from(key)),
    has: async (key) => (await send('ZSCORE', Buffer.from(key))) !== null,
    delete: async (key) => (await send('ZREM', Buffer.from(key))) > 0,
    size: () => send('ZCARD'),
    clear: () => send('DEL'),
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
  name: 'redis',
  keyTypes: ['utf8', 'bytes'],
  storesValues: false,
  create,
  async dispose(map) {
    try {
      await map.clear();
    } finally {
      if (map.client.isOpen) map.client.destroy();
    }
  },
};
