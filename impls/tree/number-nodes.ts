import { Pages, withRoom } from '../packed/pages.ts';
import { startOf, stride } from './nodes.ts';
import { ShiftingNodes } from './shifting-nodes.ts';

const noKeys = new Float64Array(0);

/**
 * Nodes for number keys, which lie unboxed and in order in one `Float64Array`. Past a node's size
 * they are `NaN`, which is at or below no key, so a search needs no size.
 */
export class NumberNodes<V> extends ShiftingNodes<number, V> {
  private keys = noKeys;
  private readonly values = new Pages();

  /** The position just past the keys of `node` that are at or below `key`. */
  pastKey(node: number, key: number): number {
    // Adding comparisons up leaves no branch to mispredict, and each round's loads run together.
    const keys = this.keys;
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

  setKey(position: number, key: number): void {
    this.keys[position] = key;
  }

  setValue(position: number, value: V): void {
    this.values.set(position, value);
  }

  reserve(nodes: number): void {
    this.keys = withRoom(this.keys, nodes * stride);
    this.values.reserve(nodes * stride);
  }

  protected prepare(node: number): void {
    this.erase(startOf(node), startOf(node + 1));
  }

  protected copyEntries(source: this, from: number, count: number, to: number): void {
    const keys = this.keys;
    for (let i = 0; i < count; i++) keys[to + i] = source.keys[from + i];
    this.values.copyRun(source.values, from, to, count);
  }

  protected shiftUp(start: number, end: number, distance: number): void {
    const keys = this.keys;
    for (let i = end - 1; i >= start; i--) keys[i + distance] = keys[i];
    this.values.shiftUp(start, end - start, distance);
  }

  protected erase(start: number, end: number): void {
    for (let i = start; i < end; i++) {
      this.keys[i] = Number.NaN;
      this.values.set(i, undefined);
    }
  }
}
