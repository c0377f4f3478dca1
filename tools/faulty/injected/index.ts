import { Random } from '../../../support/random.ts';
import avlTrees from './avl-tree.ts';
import chunkedLists from './chunked-list.ts';
import { hashTables, hashTries } from './hashing.ts';
import logStores from './log-store.ts';
import sharedTrees from './shared-tree.ts';
import skipLists from './skip-list.ts';

export const structures = [
  sharedTrees,
  avlTrees,
  skipLists,
  hashTries,
  hashTables,
  logStores,
  chunkedLists,
];

/** Each structure with each of its faults, as a candidate. */
export const injectedFaults = structures.flatMap(({ name, faults, candidate }) =>
  faults.map((fault) => ({ ...candidate(fault), name: `${name}: ${fault}` })),
);

/**
 * The names of the half that measures the checker. No generator is tuned on these, and no test runs
 * them. A new fault would redraw the split, so it belongs in `../index.ts`.
 */
export const heldOut = new Set(
  new Random(1, 'held out')
    .sample(injectedFaults, Math.ceil(injectedFaults.length / 2))
    .map(({ name }) => name),
);
