import { createClient } from 'redis';
import { expect, test } from 'vitest';
import { checkHere } from '../properties/fixtures/check-here.ts';
import { testStore } from './fixtures/store-tests.ts';
import redis from './redis.mjs';

testStore(redis);

test('a check leaves the server as it found it', async () => {
  const client = await createClient({ url: process.env.MAPCHECK_REDIS_URL }).connect();
  try {
    await client.set('bystander', 'untouched');
    const before = (await client.keys('*')).sort();
    await checkHere(redis, { budget: { runs: 10 } });
    expect((await client.keys('*')).sort()).toEqual(before);
    expect(await client.getDel('bystander')).toBe('untouched');
  } finally {
    client.destroy();
  }
});
