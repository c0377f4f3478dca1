import type { Cursor, Edge } from '../base/cursor.ts';
import type { SegmentNode } from './segment-node.ts';
import { segmentAt } from './segments.ts';

/** A node's own entry sorts just before its first child. */
const ownEntry = -1;

interface SegmentFrame<V> {
  readonly node: SegmentNode<V>;
  /** The index of the child to visit next, or `ownEntry`. */
  next: number;
}

/** A depth-first walk with a stack of its own. */
export class SegmentCursor<V> implements Cursor<string, V> {
  key = '';
  value = undefined as V;
  private readonly stack: SegmentFrame<V>[] = [];
  private readonly step: 1 | -1;

  constructor(root: SegmentNode<V>, from: Edge<string> | undefined, reverse: boolean) {
    this.step = reverse ? -1 : 1;
    if (from === undefined) this.enter(root);
    else this.descend(root, from);
  }

  advance(): boolean {
    while (this.stack.length > 0) {
      const frame = this.stack[this.stack.length - 1];
      const { node, next } = frame;
      frame.next += this.step;
      if (next === ownEntry) {
        if (this.takeEntry(node)) return true;
      } else if (next < ownEntry || next >= node.sortedChildren().length) {
        this.stack.pop();
      } else {
        const child = node.sortedChildren()[next];
        if (child.children === undefined) return this.takeEntry(child);
        this.enter(child);
      }
    }
    return false;
  }

  private takeEntry({ key, value }: SegmentNode<V>): boolean {
    if (key === undefined) return false;
    this.key = key;
    this.value = value as V;
    return true;
  }

  private enter(node: SegmentNode<V>): void {
    const next = this.step === 1 ? ownEntry : node.sortedChildren().length - 1;
    this.stack.push({ node, next });
  }

  /** Follows the key as far as it is stored, leaving at each level the place to go on from. */
  private descend(root: SegmentNode<V>, { key, inclusive }: Edge<string>): void {
    let node = root;
    for (let start = 0; start < key.length; start += node.segment.length) {
      const segment = segmentAt(key, start, this.stack.length);
      const index = node.childrenBelow(segment);
      const child = node.sortedChildren().at(index);
      if (child?.segment !== segment) {
        this.stack.push({ node, next: this.step === 1 ? index : index - 1 });
        return;
      }
      this.stack.push({ node, next: index + this.step });
      node = child;
    }
    this.stack.push({ node, next: inclusive ? ownEntry : ownEntry + this.step });
  }
}
