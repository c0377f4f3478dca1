// Each candidate argument, with the version of its package. The first eight were known from the
// peers and the examples. The others were split before any rule was written, in the order of the
// SHA-256 of `1 ARGUMENT`.

/** The rules of inference were written against these. */
export const tuned: Record<string, string> = {
  'sorted-btree': '2.1.0',
  'js-sdsl#OrderedMap': '4.4.2',
  'minisearch/SearchableMap': '7.2.0',
  'mnemonist#TrieMap': '0.40.8',
  'functional-red-black-tree': '1.0.1',
  'data-structure-typed#AVLTree': '2.6.2',
  'memory-level': '3.1.0',
  'immutable#OrderedMap': '5.2.1',
  'collections/sorted-map': '5.1.13',
  'typescript-collections#BSTree': '1.3.3',
  '@collectable/sorted-map': '3.0.2',
  'buckets-js#BSTree': '1.98.2',
  'treemap-js': '1.2.1',
  'trie-prefix-tree': '1.5.1',
  'sonic-forest/lib/avl/AvlMap#AvlMap': '1.2.1',
  '@seald-io/binary-search-tree#AVLTree': '1.0.3',
  splaytree: '3.2.3',
};

/** Change no rule to suit one of these without saying so on the page. */
export const heldOut: Record<string, string> = {
  'ts-treemap': '1.1.0',
  'tstl#TreeMap': '3.0.0',
  '@foxglove/avl': '1.0.0',
  '@datastructures-js/binary-search-tree#AvlTree': '5.4.0',
  'ml-tree-set': '1.0.1',
  'trie-typed#Trie': '1.54.3',
  'jstreemap#TreeMap': '1.28.2',
  'exact-trie': '1.0.13',
  'js-sorted-set': '0.7.0',
  'bintrees#RBTree': '1.0.2',
  'splaytree-ts#SplayTreeMap': '1.0.2',
  'flo-ll-rb-tree': '0.3.3',
  '@datastructures-js/trie': '4.3.1',
  'radix-trie-js': '1.1.0',
  'prefix-trie-ts': '0.0.4',
  '@esfx/collections-sortedmap': '1.0.2',
  'container-avltree': '0.1.5',
  avl: '2.0.0',
};

export function packageOf(argument: string): string {
  return argument.replace(/^((@[^/]+\/)?[^/#]+).*/, '$1');
}
