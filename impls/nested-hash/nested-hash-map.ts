import type { Entries } from '../base/bulk-load.ts';
import { type KeysOrEntries, keysAndEntries } from '../base/constructor-arguments.ts';
import type { Cursor, Edge } from '../base/cursor.ts';
import { CursorMap } from '../base/cursor-map.ts';
import { invariant } from '../base/invariant.ts';
import { partitionPoint } from '../base/partition-point.ts';
import { encodedKeys } from '../base/stored-keys.ts';
import type { AnyValue, Entry } from '../interface.ts';
import { SegmentCursor } from './segment-cursor.ts';
import { SegmentNode } from './segment-node.ts';
import { segmentAt } from './segments.ts';

/**
 * A `Map` for each key segment, split at common separators, in exact key order all the same.
 * A point read costs one hash lookup a segment.
 *
 * @example
 * new NestedHashMap(stringKeys, [['a/b', 1], ['a/c', 2], ['b', 3]]).countPrefix('a/'); // 2
 */
export class NestedHashMap<K = string, V = AnyValue> extends CursorMap<K, V, string> {
  declare private root: SegmentNode<V>;

  constructor(first?: KeysOrEntries<K, V>, second?: Entries<K, V> | null) {
    const [keyType, entries] = keysAndEntries(first, second);
    super(encodedKeys(keyType, 'nested-hash'));
    this.hold({ root: new SegmentNode('') });
    this.loadEntries(entries);
  }

  get size(): number {
    return this.root.count;
  }

  protected read(key: string): V | undefined {
    return this.find(key)?.value;
  }

  protected contains(key: string): boolean {
    return this.find(key)?.key !== undefined;
  }

  protected write(key: string, value: V): void {
    const path = [this.root];
    let node = this.root;
    for (let start = 0; start < key.length; start += node.segment.length) {
      const segment = segmentAt(key, start, path.length - 1);
      node = node.children?.get(segment) ?? node.addChild(segment);
      path.push(node);
    }
    node.value = value;
    if (node.key !== undefined) return;
    node.key = key;
    for (const passed of path) passed.changeCount(1);
  }

  protected remove(key: string): boolean {
    const path = [this.root];
    const node = this.find(key, path);
    if (node?.key === undefined) return false;
    node.key = node.value = undefined;
    for (const passed of path) passed.changeCount(-1);
    const emptied = path.findIndex((passed, depth) => depth > 0 && passed.count === 0);
    if (emptied > 0) path[emptied - 1].removeChild(path[emptied]);
    return true;
  }

  protected reset(): void {
    this.root = new SegmentNode('');
  }

  protected seek(from: Edge<string> | undefined, reverse: boolean): Cursor<string, V> {
    return new SegmentCursor(this.root, from, reverse);
  }

  protected countBelow(key: string): number {
    let below = 0;
    let node: SegmentNode<V> | undefined = this.root;
    for (let start = 0, depth = 0; node !== undefined && start < key.length; depth++) {
      const segment = segmentAt(key, start, depth);
      below += node.childRanks()[node.childrenBelow(segment)];
      node = node.children?.get(segment);
      start += segment.length;
    }
    return below;
  }

  protected select(index: number): Entry<string, V> {
    let node = this.root;
    let rest = index;
    while (rest > 0 || node.key === undefined) {
      const ranks = node.childRanks();
      const child = partitionPoint(ranks, (rank) => rank <= rest) - 1;
      rest -= ranks[child];
      node = node.sortedChildren()[child];
    }
    return [node.key, node.value as V];
  }

  protected checkStructure(): void {
    const pending = [this.root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      let count = 0;
      if (node.key !== undefined) {
        invariant(this.find(node.key) === node, 'a key ends at the node that its segments spell');
        count++;
      }
      for (const child of node.children?.values() ?? []) {
        invariant(child.count > 0, 'only the root is empty');
        count += child.count;
        pending.push(child);
      }
      invariant(node.count === count, 'a count is the number of keys at or below its node');
    }
  }

  /** The node that `key` spells. The nodes on the way there are added to `path`. */
  private find(key: string, path?: SegmentNode<V>[]): SegmentNode<V> | undefined {
    let node = this.root;
    for (let start = 0, depth = 0; start < key.length; depth++) {
      const segment = segmentAt(key, start, depth);
      const child = node.children?.get(segment);
      if (child === undefined) return undefined;
      path?.push(child);
      node = child;
      start += segment.length;
    }
    return node;
  }
}
