import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMap, implementationNames, numberKeys, stringKeys } from '../impls/index.ts';
import { loadCandidate } from './candidate/load.ts';
import { failureText } from './failure-text.ts';
import { anyKey, sequences } from './fixtures/commands.ts';
import { Contract } from './run/contract.ts';
import { Session } from './run/session.ts';
import { committedCounterexamples } from './saved/committed.ts';
import { check } from './search/check.ts';
import { localHost } from './search/host.ts';

const kinds = ['string', 'number'] as const;
const keyTypes = { string: stringKeys, number: numberKeys };

describe.each(implementationNames)('%s', async (name) => {
  const candidate = await loadCandidate({ kind: 'built-in', name });

  test('passes the saved counterexamples and the checker, on every key type that it takes', async () => {
    const saved = committedCounterexamples(undefined);
    const { failures, coverage } = await check(
      localHost(candidate),
      {},
      { seed: 1, budget: { runs: 300 }, saved },
    );
    expect(failures.map((failure) => failureText(failure, 1)).join('\n')).toBe('');
    expect(coverage.keyTypes).toEqual(candidate.keyTypes);
    expect(coverage.replayed).toBe(saved.length);
    expect(coverage.notOffered).toEqual([]);
    expect(Object.keys(coverage.methods).filter((method) => !coverage.methods[method])).toEqual([]);
  });

  test.each(kinds)('follows the model through any commands on %s keys', (kind) => {
    const contract = new Contract(candidate, kind);
    const property = fc.property(sequences(contract), (commands) => {
      const session = new Session(contract, 4);
      fc.modelRun(() => ({ model: { map: 0 }, real: session }), commands);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test.each(kinds)('keeps the laws that need no oracle on %s keys', (kind) => {
    const keyType = keyTypes[kind];
    const keys = fc.array(anyKey[kind], { maxLength: 80, size: 'max' });
    const property = fc.property(keys, anyKey[kind], (stored, x) => {
      const entries = stored.map((key) => [key, String(key)]);
      const map = createMap(name, keyType, entries);
      const backwards = createMap(name, keyType);
      for (const [key, value] of entries.toReversed()) backwards.set(key, value);
      expect([...backwards]).toEqual([...map]);
      expect([...map.keys()].map((key) => map.at(map.rank(key)))).toEqual([...map]);
      expect(keyType.compare(map.floor(x)?.[0] ?? x, x)).toBeLessThanOrEqual(0);
      expect(keyType.compare(map.ceiling(x)?.[0] ?? x, x)).toBeGreaterThanOrEqual(0);
      expect(map.at(map.rank(x))).toEqual(map.ceiling(x));
      expect(map.count({ lt: x }) + map.count({ gte: x })).toBe(map.size);
      expect([...map.range({ lte: x, reverse: true })].reverse()).toEqual([
        ...map.range({ lte: x }),
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});
