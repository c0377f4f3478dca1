import type { Entry } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';

interface Trie {
  entries(prefix?: string): Iterable<Entry<string, unknown>>;
}

const TrieMap = loadLibrary<new () => Trie>('mnemonist/trie-map');

/** The library already has the methods of a `Map`, less `forEach`. */
class Adapter extends TrieMap {
  withPrefix(prefix: string): Iterable<Entry<string, unknown>> {
    return this.entries(prefix);
  }
}

export default {
  name: 'mnemonist',
  create: () => new Adapter(),
  ordered: false,
} satisfies Candidate;
