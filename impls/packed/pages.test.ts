import { expect, test } from 'vitest';
import { withRoom } from './pages.ts';

test.each([1, 1_000_000])('a large pool keeps its latest items when it grows by %i', (more) => {
  const pool = new Int32Array(2_000_000);
  expect(withRoom(pool, pool.length - 1) === pool).toBe(true);
  const larger = withRoom(pool.fill(7), pool.length + more);
  expect([larger[0], larger[pool.length - 1], larger[pool.length + more - 1]]).toEqual([7, 7, 0]);
});
