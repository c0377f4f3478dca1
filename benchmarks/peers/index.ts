import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { findLibrary } from './library.ts';

export interface Peer {
  /** Also the name of its file in `adapters/`. */
  name: string;
  /** On npm. The native `Map` has none. */
  package?: string;
  importLine: string;
  /** Where it differs from the interface by design. The adapter allows for each. */
  differences: string[];
}

export const peers: readonly Peer[] = [
  {
    name: 'native-map',
    importLine: 'const map = new Map();',
    differences: ['Iterates in order of insertion.'],
  },
  {
    name: 'sorted-btree',
    package: 'sorted-btree',
    // Node gives the whole CommonJS module as the default export, and bundlers give the class.
    importLine:
      "import sortedBtree from 'sorted-btree';\nconst BTree = sortedBtree.default ?? sortedBtree;",
    differences: ['`deleteRange` needs both ends.'],
  },
  {
    name: 'js-sdsl',
    package: 'js-sdsl',
    importLine: "import { OrderedMap } from 'js-sdsl';",
    differences: [
      "An iterator's `pointer` writes through to the map.",
      'A position out of range throws.',
    ],
  },
  {
    name: 'functional-red-black-tree',
    package: 'functional-red-black-tree',
    importLine: "import createTree from 'functional-red-black-tree';",
    differences: [
      'Each write returns a new tree.',
      '`insert` keeps both entries of a repeated key.',
    ],
  },
  {
    name: 'data-structure-typed-avl',
    package: 'data-structure-typed',
    importLine: "import { AVLTree } from 'data-structure-typed';",
    differences: [],
  },
  {
    name: 'data-structure-typed-trie',
    package: 'data-structure-typed',
    importLine: "import { Trie } from 'data-structure-typed';",
    differences: [
      'A set, in no key order.',
      'Splits keys by code point, so lone surrogates are left out.',
    ],
  },
  {
    name: 'mnemonist',
    package: 'mnemonist',
    importLine: "import { TrieMap } from 'mnemonist';",
    differences: ['Iterates in no key order.'],
  },
  {
    name: 'minisearch',
    package: 'minisearch',
    importLine: "import SearchableMap from 'minisearch/SearchableMap';",
    differences: [
      'Iterates in no key order.',
      '`delete` returns nothing.',
      '`forEach` passes the key first.',
    ],
  },
];

export function peerSource({ name }: Pick<Peer, 'name'>): CandidateSource {
  const adapter = new URL(`./adapters/${name}${extname(import.meta.url)}`, import.meta.url);
  return { kind: 'file', name, path: fileURLToPath(adapter), plain: true };
}

/** A peer, or else a built-in map. */
export function sourceNamed(name: string): CandidateSource {
  return peers.some((it) => it.name === name) ? peerSource({ name }) : { kind: 'built-in', name };
}

/** The peers that can run here, and those whose library is not installed. */
export function installedPeers(): { sources: CandidateSource[]; missing: Peer[] } {
  const missing = peers.filter((peer) => peer.package && findLibrary(peer.package) === undefined);
  return { sources: peers.filter((peer) => !missing.includes(peer)).map(peerSource), missing };
}
