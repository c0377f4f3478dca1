import { expect, test } from 'vitest';
import { stringKeys, TreeMap, TrieMap } from './index.ts';
import { printTree } from './tree/print.ts';
import { printTrie } from './trie/print.ts';

const entries = ['tea', 'team', 'ten', 'tent'].map((key) => [key, 0]);

test('a tree prints its nodes and fences', () => {
  expect(printTree(new TreeMap(stringKeys, entries, { nodeSize: 4 })).split('\n')).toEqual([
    'branch 0: 4 keys',
    '  leaf 0: ["tea", "team"]',
    '  from "ten", leaf 1: ["ten", "tent"]',
  ]);
});

test('a trie prints its branches and buckets', () => {
  expect(printTrie(new TrieMap(stringKeys, entries, { nodeSize: 4 })).split('\n')).toEqual([
    '"te": 4 keys',
    '  ["tea", "team"]',
    '  ["ten", "tent"]',
  ]);
});
