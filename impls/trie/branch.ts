import { sharedLength } from '../keys/shared-length.ts';
import { type Bucket, emptyBucket, sizeOf } from './buckets.ts';

export type TrieNode = Branch | Bucket;

/** Stands for the unit just past the end of a key. It sorts before every other. */
const endOfKey = -1;
/** The widest range of units that a branch indexes directly. */
const widestTable = 128;

export function unitAt(key: string, depth: number): number {
  return depth < key.length ? key.charCodeAt(depth) : endOfKey;
}

export function countOf(child: TrieNode): number {
  return typeof child === 'number' ? sizeOf(child) : child.count;
}

/**
 * A place where keys part ways. All keys under it share their first `depth` units, and it has a
 * child for each unit that follows. At least two of its children hold keys.
 */
export class Branch {
  readonly depth: number;
  /** A key that has those units. The edge into the branch is a stretch of it, and is not copied. */
  readonly label: string;
  /** How many keys are under the branch. */
  count: number;
  /** How many children hold keys. */
  fanOut = 0;
  /** In unit order. Slot 0 is for the key that ends here. */
  children: TrieNode[] = [emptyBucket];
  /** While the units are close together, slot `s` is for unit `base + s`: no search is needed. */
  private base = 0;
  /** Once they are not, the unit of each slot. */
  private units: number[] | undefined = undefined;

  constructor(depth: number, label: string, count: number) {
    this.depth = depth;
    this.label = label;
    this.count = count;
  }

  /** How many of the first `depth` units `key` has, given that it has `known` of them. */
  matched(key: string, known: number): number {
    return known === this.depth ? known : sharedLength(key, this.label, known, this.depth);
  }

  /** Whether `key`, which leaves the edge after `matched` units, is below every key here. */
  isAbove(key: string, matched: number): boolean {
    return unitAt(key, matched) < this.label.charCodeAt(matched);
  }

  /** The child under which `key` belongs, if it follows the edge. */
  childFor(key: string): TrieNode {
    const slot = this.slotFor(key);
    return slot < 0 ? emptyBucket : this.children[slot];
  }

  /** The slot of that child, or the complement (`~`) of the first slot for greater keys. */
  slotFor(key: string): number {
    if (this.depth >= key.length) return 0;
    const unit = key.charCodeAt(this.depth);
    if (this.units !== undefined) return bisect(this.units, unit);
    const slot = unit - this.base;
    if (slot < 1) return ~1;
    return slot < this.children.length ? slot : ~this.children.length;
  }

  /** Makes `child` the one under which `key` belongs. */
  setChild(key: string, child: TrieNode): void {
    let slot = this.slotFor(key);
    if (slot < 0) slot = this.addSlot(key.charCodeAt(this.depth));
    this.fanOut += Number(child !== emptyBucket) - Number(this.children[slot] !== emptyBucket);
    this.children[slot] = child;
    if (child === emptyBucket && this.units !== undefined && slot > 0) {
      this.units.splice(slot, 1);
      this.children.splice(slot, 1);
    }
  }

  /** A branch like this one, with the same children. */
  shallowCopy(): Branch {
    const copy = new Branch(this.depth, this.label, this.count);
    copy.fanOut = this.fanOut;
    copy.children = this.children.slice();
    copy.base = this.base;
    copy.units = this.units?.slice();
    return copy;
  }

  private addSlot(unit: number): number {
    if (this.units === undefined) {
      if (this.children.length === 1) this.base = unit - 1;
      const base = Math.min(this.base, unit - 1);
      const width = Math.max(this.base + this.children.length - 1, unit) - base;
      if (width <= widestTable) return this.widenTable(base, width, unit);
      this.units = this.children.map((_, slot) => (slot === 0 ? endOfKey : this.base + slot));
      const isKept = (_: unknown, slot: number): boolean =>
        slot === 0 || this.children[slot] !== emptyBucket;
      this.units = this.units.filter(isKept);
      this.children = this.children.filter(isKept);
    }
    const slot = ~bisect(this.units, unit);
    this.units.splice(slot, 0, unit);
    this.children.splice(slot, 0, emptyBucket);
    return slot;
  }

  private widenTable(base: number, width: number, unit: number): number {
    const { children } = this;
    this.children = new Array<TrieNode>(width + 1).fill(emptyBucket);
    this.children[0] = children[0];
    for (let slot = 1; slot < children.length; slot++) {
      this.children[slot + this.base - base] = children[slot];
    }
    this.base = base;
    return unit - base;
  }
}

function bisect(units: readonly number[], unit: number): number {
  let low = 1;
  for (let high = units.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (units[middle] === unit) return middle;
    if (units[middle] < unit) low = middle + 1;
    else high = middle;
  }
  return ~low;
}
