import { cut } from '../base/cut.ts';
import { partitionPoint } from '../base/partition-point.ts';

const noChildren: readonly never[] = [];

/**
 * One segment, and the keys that go through it. Only the root may have none.
 *
 * The order of the children is worked out on the first ordered query and kept up from then on, so
 * a map that is only used for point reads and writes never pays for it.
 */
export class SegmentNode<V> {
  readonly segment: string;
  /** The whole key, when one ends here. */
  key: string | undefined = undefined;
  value: V | undefined = undefined;
  /** How many keys end here or below. */
  count = 0;
  children: Map<string, SegmentNode<V>> | undefined = undefined;
  private sorted: SegmentNode<V>[] | undefined = undefined;
  private ranks: Uint32Array | undefined = undefined;

  constructor(segment: string) {
    this.segment = segment;
  }

  addChild(segment: string): SegmentNode<V> {
    const child = new SegmentNode<V>(segment);
    this.children ??= new Map();
    this.children.set(segment, child);
    this.sorted?.splice(this.childrenBelow(segment), 0, child);
    return child;
  }

  removeChild({ segment }: SegmentNode<V>): void {
    this.children?.delete(segment);
    if (this.sorted !== undefined) cut(this.sorted, this.childrenBelow(segment), 1);
    if (this.children?.size === 0) this.children = this.sorted = undefined;
  }

  changeCount(change: 1 | -1): void {
    this.count += change;
    this.ranks = undefined;
  }

  sortedChildren(): readonly SegmentNode<V>[] {
    if (this.children === undefined) return noChildren;
    this.sorted ??= Array.from(this.children.values()).sort((a, b) =>
      a.segment < b.segment ? -1 : 1,
    );
    return this.sorted;
  }

  /** How many children sort below `segment`. */
  childrenBelow(segment: string): number {
    return partitionPoint(this.sortedChildren(), (child) => child.segment < segment);
  }

  /** For each child, how many of this node's keys come before it; and last, the count of all. */
  childRanks(): Uint32Array {
    if (this.ranks !== undefined) return this.ranks;
    const children = this.sortedChildren();
    const ranks = new Uint32Array(children.length + 1);
    ranks[0] = this.key === undefined ? 0 : 1;
    for (let i = 0; i < children.length; i++) ranks[i + 1] = ranks[i] + children[i].count;
    // A leaf's would double its size, to save nothing.
    if (children.length > 0) this.ranks = ranks;
    return ranks;
  }
}
