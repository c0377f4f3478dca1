import { expect, test } from 'vitest';
import { loadCandidate } from '../../properties/candidate/load.ts';
import { check } from '../../properties/search/check.ts';
import { localHost } from '../../properties/search/host.ts';
import { faultyLibraries } from '../../tools/catch-rate/measure.ts';
import { answerOf, libraryFaults } from '../../tools/survey/faults.ts';
import { installedPeers, peerSource, peers } from './index.ts';
import { loadLibrary } from './library.ts';

test('every peer is installed, and its adapter has its name', async () => {
  const { sources, missing } = installedPeers();
  expect(missing).toEqual([]);
  const candidates = await Promise.all(sources.map((source) => loadCandidate(source)));
  expect(candidates.map(({ name }) => name)).toEqual(peers.map(({ name }) => name));
});

test('a library that is not installed is refused by name', () => {
  expect(() => loadLibrary('./no-such-library')).toThrow('./no-such-library is not installed');
});

test.each(['native-map', 'js-sdsl', 'functional-red-black-tree', 'minisearch'])(
  '%s is not flagged',
  async (name) => {
    const host = localHost(await loadCandidate(peerSource({ name })));
    expect((await check(host, {}, { seed: 1, budget: { runs: 200 } })).failures).toEqual([]);
  },
);

test.each(libraryFaults.filter(({ peer }) => peer))('$peer alone: $title', (fault) => {
  expect(answerOf(fault)).not.toBe(fault.right);
});

test.each(await faultyLibraries())('the generators find the fault in $name', async (candidate) => {
  const settings = { seed: 1, budget: { runs: 4000 }, maxFailures: 1 };
  const [failure] = (await check(localHost(candidate), {}, settings)).failures;
  const known = libraryFaults.filter(({ peer }) => peer === candidate.name);
  expect(known.some((fault) => fault.explains(failure))).toBe(true);
  expect(failure.steps.length).toBeLessThanOrEqual(candidate.name === 'sorted-btree' ? 70 : 5);
});
