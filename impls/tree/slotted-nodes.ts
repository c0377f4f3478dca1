import { noHead } from '../packed/head.ts';
import { Pages, withRoom } from '../packed/pages.ts';
import { Nodes, nodeOf, startOf, stride } from './nodes.ts';

/** The low bits of a word, which a note leaves at zero. */
const slotBits = 31;
const noWords = new Int32Array(0);

/**
 * Nodes for keys that are references. An entry stays in the slot where it was put, and only its two
 * words move: shifting integers is far cheaper than shifting references past the write barrier.
 *
 *   words, in key order   [ head, note | slot 2 ] [ head, note | slot 0 ] [ noHead, slot 1 ] ...
 *   slots                 0: 'team', value        1: free                 2: 'tea', value
 *
 * The words past a node's size hold its free slots. Heads and notes are for a subclass to use.
 */
export class SlottedNodes<K, V> extends Nodes<K, V> {
  protected words = noWords;
  /** Two cells to a slot, so that a key and its value share a cache line. */
  protected readonly cells = new Pages();

  keyAt(position: number): K {
    return this.cells.get(this.cellOf(position)) as K;
  }

  valueAt(position: number): V {
    return this.cells.get(this.cellOf(position) + 1) as V;
  }

  entryAt(position: number): [K, V] {
    return this.cells.pair(this.cellOf(position)) as [K, V];
  }

  /** Asks for a node's words and cells at once: one wait for memory, where a search would make two. */
  override prefetch(node: number): void {
    const { words, cells } = this;
    const at = startOf(node) << 1;
    const word = words[at] ^ words[at + 14] ^ words[at + 30] ^ words[at + 46];
    this.touched = (word & 1) + cells.touch(at) + cells.touch(at + 32);
  }

  headAt(position: number): number {
    return this.words[position << 1];
  }

  /** An integer whose low bits are zero. */
  noteAt(position: number): number {
    return this.words[(position << 1) + 1] & ~slotBits;
  }

  setKey(position: number, key: K): void {
    this.cells.set(this.cellOf(position), key);
  }

  setValue(position: number, value: V): void {
    this.cells.set(this.cellOf(position) + 1, value);
  }

  setHead(position: number, head: number): void {
    this.words[position << 1] = head;
  }

  setNote(position: number, note: number): void {
    this.words[(position << 1) + 1] = note | this.slotAt(position);
  }

  insert(position: number, key: K, value: V): void {
    const { words } = this;
    const node = nodeOf(position);
    const end = startOf(node) + this.sizes[node]++;
    const slot = this.slotAt(end);
    for (let i = end << 1; i > position << 1; i -= 2) {
      words[i] = words[i - 2];
      words[i + 1] = words[i - 1];
    }
    words[(position << 1) + 1] = slot;
    this.fill(position, key, value);
  }

  remove(position: number): void {
    const { words } = this;
    const node = nodeOf(position);
    const last = startOf(node) + --this.sizes[node];
    const slot = this.slotAt(position);
    this.fill(position, undefined, undefined);
    for (let i = position << 1; i < last << 1; i += 2) {
      words[i] = words[i + 2];
      words[i + 1] = words[i + 3];
    }
    words[last << 1] = noHead;
    words[(last << 1) + 1] = slot;
  }

  move(from: number, count: number, to: number): void {
    const toEnd = this.endOf(nodeOf(to));
    this.rotate(to, toEnd, toEnd + count);
    const { words, cells } = this;
    for (let i = 0; i < count; i++) {
      const cell = this.cellOf(from + i);
      cells.copyRun(cells, cell, this.cellOf(to + i), 2);
      cells.set(cell, undefined);
      cells.set(cell + 1, undefined);
      words[(to + i) << 1] = words[(from + i) << 1];
      words[(from + i) << 1] = noHead;
      this.setNote(to + i, this.noteAt(from + i));
    }
    this.rotate(from, from + count, this.endOf(nodeOf(from)));
    this.sizes[nodeOf(from)] -= count;
    this.sizes[nodeOf(to)] += count;
  }

  reserve(nodes: number): void {
    this.words = withRoom(this.words, nodes * stride * 2);
    this.cells.reserve(nodes * stride * 2);
  }

  copy(source: this, sourceNode: number, node: number): void {
    const from = startOf(sourceNode) << 1;
    const to = startOf(node) << 1;
    this.sizes[node] = source.sizes[sourceNode];
    for (let i = 0; i < stride * 2; i++) this.words[to + i] = source.words[from + i];
    this.cells.copyRun(source.cells, from, to, stride * 2);
  }

  protected prepare(node: number): void {
    const { words } = this;
    for (let slot = 0, at = startOf(node) << 1; slot < stride; slot++) {
      words[at++] = noHead;
      words[at++] = slot;
    }
  }

  private slotAt(position: number): number {
    return this.words[(position << 1) + 1] & slotBits;
  }

  private cellOf(position: number): number {
    return ((position & ~slotBits) | this.slotAt(position)) << 1;
  }

  private fill(position: number, key: unknown, value: unknown): void {
    const cell = this.cellOf(position);
    this.cells.set(cell, key);
    this.cells.set(cell + 1, value);
  }

  /** Swaps the words from `start` to `middle` with those from `middle` to `end`. */
  private rotate(start: number, middle: number, end: number): void {
    if (start === middle || middle === end) return;
    const { words } = this;
    const length = (middle - start) << 1;
    for (let i = 0; i < length; i++) spare[i] = words[(start << 1) + i];
    words.copyWithin(start << 1, middle << 1, end << 1);
    for (let i = 0; i < length; i++) words[(end << 1) - length + i] = spare[i];
  }
}

const spare = new Int32Array(stride * 2);
