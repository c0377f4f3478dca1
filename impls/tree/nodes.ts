// A *position* names one entry of one node: `node * stride + index`.

// V8 folds a constant into the code only if it is not exported, so hot ones stay in their module.
const strideBits = 5;
/** Every node has room for this many entries, and splits at the latest when it fills them. */
export const stride = 1 << strideBits;
/** No node, or no position. */
export const none = -1;

export const nodeOf = (position: number): number => position >> strideBits;
export const indexOf = (position: number): number => position & ((1 << strideBits) - 1);
export const startOf = (node: number): number => node << strideBits;

/**
 * A pool of nodes, each a short sorted list of entries. A node is a number, and its entries lie in
 * arrays shared by the pool: going from a node to its keys follows no pointer and misses no cache.
 * What a search reads is never #private, which made `get` 5% slower.
 */
export abstract class Nodes<K, V> {
  /** How many entries each node holds. */
  readonly sizes: number[] = [];
  /** Only written, so that the compiler keeps the reads that make a prefetch. */
  protected touched = 0;
  readonly #released: number[] = [];

  abstract keyAt(position: number): K;
  abstract valueAt(position: number): V;
  abstract entryAt(position: number): [K, V];
  abstract setKey(position: number, key: K): void;
  abstract setValue(position: number, value: V): void;
  /** Adds an entry, and moves those from `position` on up by one. */
  abstract insert(position: number, key: K, value: V): void;
  abstract remove(position: number): void;
  /** Takes `count` entries out at `from`, and inserts them in another node at `to`. */
  abstract move(from: number, count: number, to: number): void;
  /** Makes the empty `node` a copy of a node in another pool of the same kind. */
  abstract copy(source: this, sourceNode: number, node: number): void;
  /** Makes room for this many nodes. */
  abstract reserve(nodes: number): void;
  /** Sets up a node that has never been used. A node that was emptied is in the same state. */
  protected abstract prepare(node: number): void;

  /** Asks for a node's memory ahead of its use. */
  prefetch(_node: number): void {}

  /** How many nodes are in use. */
  get used(): number {
    return this.sizes.length - this.#released.length;
  }

  /** The position just past the last entry of `node`. */
  endOf(node: number): number {
    return startOf(node) + this.sizes[node];
  }

  /** An empty node. */
  allocate(): number {
    const reused = this.#released.pop();
    if (reused !== undefined) return reused;
    const node = this.sizes.length;
    this.reserve(node + 1);
    this.sizes.push(0);
    this.prepare(node);
    return node;
  }

  /** Takes back an empty node. */
  release(node: number): void {
    this.#released.push(node);
  }
}
