import { startOf } from './nodes.ts';
import type { Tree } from './tree.ts';
import type { TreeMap } from './tree-map.ts';

/**
 * The nodes of a tree, one to a line, for debugging. It is no method, so that bundles leave it out.
 *
 *   branch 0: 4 keys
 *     leaf 0: ["a", "b"]
 *     from "c", leaf 1: ["c", "d"]
 */
export function printTree<K, V>(map: TreeMap<K, V>): string {
  const { tree } = map as unknown as { tree: Tree<K, V> };
  const shown = (key: K): string => (typeof key === 'string' ? JSON.stringify(key) : String(key));

  function linesOf(level: number, node: number, fence: string): string[] {
    const nodes = tree.nodesAt(level);
    const keys = Array.from({ length: nodes.sizes[node] }, (_, i) =>
      shown(nodes.keyAt(startOf(node) + i)),
    );
    if (level === 0) return [`${fence}leaf ${node}: [${keys.join(', ')}]`];
    const below = keys.flatMap((key, i) =>
      linesOf(level - 1, tree.branches.valueAt(startOf(node) + i), i === 0 ? '' : `from ${key}, `),
    );
    return [
      `${fence}branch ${node}: ${tree.counts[node]} keys`,
      ...below.map((line) => `  ${line}`),
    ];
  }

  return linesOf(tree.height, tree.root, '').join('\n');
}
