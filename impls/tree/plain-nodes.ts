import { emptyPage } from '../packed/pages.ts';
import { Nodes, nodeOf, startOf, stride } from './nodes.ts';

/** Nodes whose keys and values lie in order, side by side, in one ordinary array. */
export class PlainNodes<K, V> extends Nodes<K, V> {
  private readonly cells = emptyPage(stride * 2);

  keyAt(position: number): K {
    return this.cells[position << 1] as K;
  }

  valueAt(position: number): V {
    return this.cells[(position << 1) + 1] as V;
  }

  entryAt(position: number): [K, V] {
    return [this.keyAt(position), this.valueAt(position)];
  }

  setKey(position: number, key: K): void {
    this.cells[position << 1] = key;
  }

  setValue(position: number, value: V): void {
    this.cells[(position << 1) + 1] = value;
  }

  insert(position: number, key: K, value: V): void {
    this.widen(position, 1);
    this.setKey(position, key);
    this.setValue(position, value);
  }

  remove(position: number): void {
    this.narrow(position, 1);
  }

  move(from: number, count: number, to: number): void {
    this.widen(to, count);
    this.copyEntries(this, from, count, to);
    this.narrow(from, count);
  }

  copy(source: this, sourceNode: number, node: number): void {
    this.sizes[node] = source.sizes[sourceNode];
    this.copyEntries(source, startOf(sourceNode), this.sizes[node], startOf(node));
  }

  reserve(nodes: number): void {
    if (this.cells.length < nodes * stride * 2) this.cells.length = nodes * stride * 2;
  }

  protected prepare(): void {}

  private copyEntries(source: this, from: number, count: number, to: number): void {
    for (let i = 0; i < count << 1; i++) this.cells[(to << 1) + i] = source.cells[(from << 1) + i];
  }

  private widen(position: number, count: number): void {
    const { cells } = this;
    const node = nodeOf(position);
    const shift = count << 1;
    for (let i = (this.endOf(node) << 1) - 1; i >= position << 1; i--) cells[i + shift] = cells[i];
    this.sizes[node] += count;
  }

  private narrow(position: number, count: number): void {
    const node = nodeOf(position);
    this.sizes[node] -= count;
    const end = this.endOf(node);
    this.copyEntries(this, position + count, end - position, position);
    for (let i = end << 1; i < (end + count) << 1; i++) this.cells[i] = undefined;
  }
}
