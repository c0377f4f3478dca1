import { peerSource } from '../../benchmarks/peers/index.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';
import { newSchedule, shapeNames } from '../../properties/generate/schedule.ts';
import { type Budget, check } from '../../properties/search/check.ts';
import { Engine } from '../../properties/search/engine.ts';
import { localHost } from '../../properties/search/host.ts';
import { hangMilliseconds } from '../../properties/search/reduce.ts';
import { faultyMaps } from '../faulty/index.ts';

/** The libraries with a known fault, each limited to keys that can show no other. */
export async function faultyLibraries(): Promise<LoadedCandidate[]> {
  const load = (name: string): Promise<LoadedCandidate> => loadCandidate(peerSource({ name }));
  const whole = ['sorted-btree', 'mnemonist', 'data-structure-typed-avl'].map(load);
  const trie = await load('data-structure-typed-trie');
  const acceptsKey = (key: unknown): boolean => /^[^\ud800-\udfff]+$/.test(String(key));
  return [...(await Promise.all(whole)), { ...trie, acceptsKey }];
}

export interface Search {
  name: string;
  isCaught: boolean;
  seconds: number;
  steps: number;
}

/** Searches with no saved counterexample, and stops at the first failure without shrinking it. */
export async function searchOnce(
  candidate: LoadedCandidate,
  seed: number,
  budget: Budget,
): Promise<Search> {
  const start = performance.now();
  const settings = { seed, budget, shrinkSeconds: Number.MIN_VALUE };
  const { name, status, coverage } = await check(localHost(candidate), {}, settings);
  const seconds = (performance.now() - start) / 1000;
  return { name, isCaught: status === 'failed', seconds, steps: coverage.steps };
}

export async function searchAll(seeds: readonly number[], budget: Budget): Promise<Search[]> {
  const searches: Search[] = [];
  for (const candidate of [...(await faultyLibraries()), ...faultyMaps]) {
    for (const seed of seeds) searches.push(await searchOnce(candidate, seed, budget));
  }
  return searches;
}

/** Steps generated, run and judged in a second, on maps that are filled to at most 40 keys. */
export async function stepsPerSecond(candidate: LoadedCandidate, seconds: number): Promise<number> {
  const start = performance.now();
  const { tally } = await new Engine(candidate).search({
    seed: 1,
    avoided: shapeNames.filter((name) => name !== 'tiny' && name !== 'small'),
    schedule: newSchedule(),
    runs: Infinity,
    milliseconds: seconds * 1000,
    hangMilliseconds: hangMilliseconds.searching,
  });
  return tally.steps / ((performance.now() - start) / 1000);
}
