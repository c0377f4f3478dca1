import { expect, test } from 'vitest';
import { isSudden } from './limits.ts';

const sets = Array.from({ length: 3000 }, (_, i) => ({ method: 'set', map: 0, args: [i, i] }));
const scan = { method: 'entries', map: 0, args: [] };

/** A host whose scan takes as long as `milliseconds` says, with no real waiting. */
function hostTaking(milliseconds) {
  const call = async (_, script, { hangMilliseconds }) =>
    milliseconds(script.steps.length - 1) > hangMilliseconds ? { kind: 'hang', script } : undefined;
  return { call };
}

test.each([
  ['a scan that never ends past some size is', (size) => (size > 1100 ? Infinity : 1), true],
  ['a scan of quadratic cost is not', (size) => size ** 2 / 1000, false],
])('%s sudden', async (_, milliseconds, expected) => {
  const finding = { kind: 'hang', script: { keyKind: 'number', steps: [...sets, scan] } };
  expect(await isSudden(hostTaking(milliseconds), finding, [])).toBe(expected);
});
