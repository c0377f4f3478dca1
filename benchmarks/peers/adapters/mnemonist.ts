import type { Entry } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';

interface MnemonistTrie {
  entries(prefix?: string): Iterable<Entry<string, unknown>>;
}

const TrieMap = loadLibrary<new () => MnemonistTrie>('mnemonist/trie-map');

/** The library already has the methods of a `Map`, less `forEach`. */
class MnemonistAdapter extends TrieMap {
  withPrefix(prefix: string): Iterable<Entry<string, unknown>> {
    return this.entries(prefix);
  }
}

export default {
  name: 'mnemonist',
  create: () => new MnemonistAdapter(),
  ordered: false,
} satisfies Candidate;
