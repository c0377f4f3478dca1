import type { ScanOptions } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { loadLibrary } from '../library.ts';

interface Words extends Set<string> {
  clone(): Words;
  getWords(prefix: string, most: number | undefined, allWhenEmpty: boolean): string[];
}

const { Trie } = loadLibrary<{ Trie: new () => Words }>('data-structure-typed');

class TypedTrieAdapter {
  readonly trie: Words;

  constructor(trie: Words) {
    this.trie = trie;
  }

  get size(): number {
    return this.trie.size;
  }
  set(key: string): void {
    this.trie.add(key);
  }
  has(key: string): boolean {
    return this.trie.has(key);
  }
  delete(key: string): boolean {
    return this.trie.delete(key);
  }
  clear(): void {
    this.trie.clear();
  }
  clone(): TypedTrieAdapter {
    return new TypedTrieAdapter(this.trie.clone());
  }
  keys(): Iterator<string> {
    return this.trie[Symbol.iterator]();
  }

  withPrefix(prefix: string, options?: ScanOptions): [string][] {
    return this.trie.getWords(prefix, options?.limit, true).map((word) => [word]);
  }
}

export default {
  name: 'data-structure-typed-trie',
  create: () => new TypedTrieAdapter(new Trie()),
  ordered: false,
  storesValues: false,
  // It has a node for each code point, so half of a surrogate pair is no prefix of the pair.
  acceptsKey: (key) => !/\p{Cs}/u.test(key),
} satisfies Candidate;
