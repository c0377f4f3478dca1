import { expect, test } from 'vitest';
import { applyAcceptances } from './acceptance.ts';
import { gateVerdict } from './verdict.ts';

const doubled = {
  map: 'mine',
  workload: 'get',
  verdict: 'slower',
  ratio: { estimate: 2, low: 1.9, high: 2.1 },
};
const entry = { map: 'mine', workload: 'get', reason: 'Worth it' };

function judge(cells, acceptance, removals = []) {
  const judged = applyAcceptances({ cells, removals }, [acceptance]);
  return { ...judged, verdict: gateVerdict({ ...judged, unmeasured: [] }) };
}

test.each([
  ['its map and workload', entry, 'passed'],
  ['another map', { ...entry, map: 'other' }, 'failed'],
  ['another workload', { ...entry, workload: 'floor' }, 'failed'],
  ['a larger amount', { ...entry, upToPercent: 120 }, 'passed'],
  ['an amount that it probably exceeds', { ...entry, upToPercent: 95 }, 'inconclusive'],
  ['a smaller amount', { ...entry, upToPercent: 50 }, 'failed'],
])('a regression is judged against an entry for %s', (_, acceptance, verdict) => {
  expect(judge([doubled], acceptance).verdict).toBe(verdict);
});

test('a time-out is beyond any stated amount', () => {
  const timedOut = { ...doubled, ratio: undefined };
  expect(judge([timedOut], { ...entry, upToPercent: 1000 }).verdict).toBe('failed');
});

test('a wrong answer cannot be accepted', () => {
  expect(judge([{ ...doubled, verdict: 'broken' }], entry).verdict).toBe('failed');
});

test('an entry with nothing to accept is noted', () => {
  expect(judge([{ ...doubled, verdict: 'within' }], entry).notes).toEqual([
    expect.stringContaining('mine get did not regress'),
  ]);
});

test('an accepted removal takes its workloads with it', () => {
  const cells = [{ map: 'mine', workload: 'floor', verdict: 'withdrawn' }];
  const removals = [{ map: 'mine', kind: 'method', name: 'floor' }];
  const accepting = (removed) => judge(cells, { map: 'mine', removed, reason: 'Unused' }, removals);
  expect(accepting('floor').verdict).toBe('passed');
  expect(accepting('rank').verdict).toBe('failed');
});
