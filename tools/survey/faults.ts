import { loadLibrary } from '../../benchmarks/peers/library.ts';
import type { Failure } from '../../properties/result.ts';

/** A fault that the checker finds in a library, written again with no adapter and no oracle. */
export interface LibraryFault {
  /** Its argument in the survey, and its name among the peers. It has one or both. */
  candidate?: string;
  peer?: string;
  title: string;
  /** The body of a function that is given `require`. */
  code: string;
  right: unknown;
  /** Whether a failure of the library is this fault. */
  explains(failure: Failure): boolean;
}

const deletes = ({ steps }: Failure): boolean => steps.some(({ method }) => method === 'delete');

function trieFault(title: string, calls: string, explains: LibraryFault['explains']): LibraryFault {
  const code = `const trie = new (require('data-structure-typed').Trie)();\n${calls}`;
  return { peer: 'data-structure-typed-trie', title, code, right: true, explains };
}

export const libraryFaults: readonly LibraryFault[] = [
  {
    candidate: 'sorted-btree',
    peer: 'sorted-btree',
    title: 'Merging into a leaf whose values are all undefined loses values',
    code: `const tree = new (require('sorted-btree').default)();
for (let i = 1; i <= 32; i++) tree.set(i, undefined);
tree.set(33, 'x');
tree.delete(1);
return tree.get(33);`,
    right: 'x',
    explains: ({ code }) => code.includes('undefined'),
  },
  {
    candidate: 'mnemonist#TrieMap',
    peer: 'mnemonist',
    title: 'NUL in a key is taken for the end of a key',
    code: `const trie = new (require('mnemonist').TrieMap)();
trie.set('a\\0', 1);
return trie.has('a');`,
    right: false,
    explains: ({ code }) => code.includes('\\u0000'),
  },
  {
    candidate: 'data-structure-typed#AVLTree',
    peer: 'data-structure-typed-avl',
    title: "After a delete, get gives another key's value",
    code: `const tree = new (require('data-structure-typed').AVLTree)();
tree.set(2, 'two');
tree.set(1, 'one');
tree.delete(2);
return tree.get(1);`,
    right: 'one',
    explains: deletes,
  },
  trieFault(
    'The empty word cannot be deleted',
    "trie.add('');\nreturn trie.delete('');",
    ({ code }) => code.includes("delete('')"),
  ),
  trieFault(
    'A word with an astral character cannot be deleted',
    "trie.add('\\u{1f600}');\nreturn trie.delete('\\u{1f600}');",
    ({ code }) => /delete\(.*\\ud[89ab]/.test(code),
  ),
  trieFault(
    'Deleting a word also deletes a word that it starts with',
    "trie.add('a');\ntrie.add('ab');\ntrie.delete('ab');\nreturn trie.has('a');",
    (failure) => deletes(failure) && failure.steps.length >= 4,
  ),
  {
    candidate: 'trie-typed#Trie',
    title: 'Deleting a word also deletes a word that it starts with',
    code: `const trie = new (require('trie-typed').Trie)();
trie.add('a');
trie.add('ab');
trie.delete('ab');
return trie.has('a');`,
    right: true,
    explains: (failure) => deletes(failure) && failure.steps.length >= 4,
  },
  {
    candidate: 'trie-prefix-tree',
    title: 'A removed word still counts as a prefix',
    code: `const trie = require('trie-prefix-tree')(['a']);
trie.removeWord('a');
return trie.isPrefix('a');`,
    right: false,
    explains: (failure) => deletes(failure) && failure.method === 'hasPrefix',
  },
];

/** What the installed library answers. */
export function answerOf(
  { code }: LibraryFault,
  require: (name: string) => unknown = loadLibrary,
): unknown {
  return new Function('require', code)(require);
}
