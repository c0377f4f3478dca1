import { Pages, withRoom } from '../packed/pages.ts';
import { Nodes, nodeOf, startOf, stride } from './nodes.ts';

const noKeys = new Float64Array(0);

/**
 * Nodes for number keys, which lie unboxed and in order in one `Float64Array`. Past a node's size
 * they are `NaN`, which is at or below no key, so a search needs no size.
 */
export class NumberNodes<V> extends Nodes<number, V> {
  private keys = noKeys;
  private readonly values = new Pages();

  /** The position just past the keys of `node` that are at or below `key`. */
  pastKey(node: number, key: number): number {
    // Adding comparisons up leaves no branch to mispredict, and each round's loads run together.
    const { keys } = this;
    let at = startOf(node);
    at += (+(keys[at + 7] <= key) + +(keys[at + 15] <= key) + +(keys[at + 23] <= key)) << 3;
    at += (+(keys[at + 1] <= key) + +(keys[at + 3] <= key) + +(keys[at + 5] <= key)) << 1;
    return at + +(keys[at] <= key);
  }

  /** Asks for a node's values, so that they arrive while its keys are searched. */
  override prefetch(node: number): void {
    this.touched = this.values.touch(startOf(node));
  }

  keyAt(position: number): number {
    return this.keys[position];
  }

  valueAt(position: number): V {
    return this.values.get(position) as V;
  }

  entryAt(position: number): [number, V] {
    return [this.keyAt(position), this.valueAt(position)];
  }

  setKey(position: number, key: number): void {
    this.keys[position] = key;
  }

  setValue(position: number, value: V): void {
    this.values.set(position, value);
  }

  insert(position: number, key: number, value: V): void {
    this.openGap(position, 1);
    this.keys[position] = key;
    this.values.set(position, value);
  }

  remove(position: number): void {
    this.closeGap(position, 1);
  }

  move(from: number, count: number, to: number): void {
    this.openGap(to, count);
    for (let i = 0; i < count; i++) this.copyEntry(this, from + i, to + i);
    this.closeGap(from, count);
  }

  copy(source: this, sourceNode: number, node: number): void {
    this.sizes[node] = source.sizes[sourceNode];
    for (let i = 0; i < this.sizes[node]; i++) {
      this.copyEntry(source, startOf(sourceNode) + i, startOf(node) + i);
    }
  }

  reserve(nodes: number): void {
    this.keys = withRoom(this.keys, nodes * stride);
    this.values.reserve(nodes * stride);
  }

  protected prepare(node: number): void {
    for (let i = startOf(node); i < startOf(node + 1); i++) this.keys[i] = Number.NaN;
  }

  private copyEntry(source: this, from: number, to: number): void {
    this.keys[to] = source.keys[from];
    this.values.set(to, source.values.get(from));
  }

  private openGap(position: number, count: number): void {
    const node = nodeOf(position);
    const { keys } = this;
    const end = this.endOf(node);
    for (let i = end - 1; i >= position; i--) keys[i + count] = keys[i];
    this.values.shiftUp(position, end - position, count);
    this.sizes[node] += count;
  }

  private closeGap(position: number, count: number): void {
    const node = nodeOf(position);
    this.sizes[node] -= count;
    const end = this.endOf(node);
    const { keys, values } = this;
    for (let i = position; i < end; i++) keys[i] = keys[i + count];
    if (position < end) values.copyRun(values, position + count, position, end - position);
    for (let i = end; i < end + count; i++) {
      this.keys[i] = Number.NaN;
      this.values.set(i, undefined);
    }
  }
}
