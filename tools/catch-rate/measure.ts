import { peerSource } from '../../benchmarks/peers/index.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';

/** The libraries with a known fault, each limited to keys that can show no other. */
export async function faultyLibraries(): Promise<LoadedCandidate[]> {
  const load = (name: string): Promise<LoadedCandidate> => loadCandidate(peerSource({ name }));
  const whole = ['sorted-btree', 'mnemonist', 'data-structure-typed-avl'].map(load);
  const trie = await load('data-structure-typed-trie');
  const acceptsKey = (key: unknown): boolean => /^[^\ud800-\udfff]+$/.test(String(key));
  return [...(await Promise.all(whole)), { ...trie, acceptsKey }];
}
