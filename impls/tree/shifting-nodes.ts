import { Nodes, nodeOf, startOf } from './nodes.ts';

/** Nodes whose entries lie in key order, so that an insert or a removal shifts those above it. */
export abstract class ShiftingNodes<K, V> extends Nodes<K, V> {
  /** Copies entries, the lowest first. */
  protected abstract copyEntries(source: this, from: number, count: number, to: number): void;
  protected abstract shiftUp(start: number, end: number, distance: number): void;
  /** Marks positions as free. */
  protected abstract erase(start: number, end: number): void;

  entryAt(position: number): [K, V] {
    return [this.keyAt(position), this.valueAt(position)];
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

  private widen(position: number, count: number): void {
    const node = nodeOf(position);
    this.shiftUp(position, this.endOf(node), count);
    this.sizes[node] += count;
  }

  private narrow(position: number, count: number): void {
    const node = nodeOf(position);
    this.sizes[node] -= count;
    const end = this.endOf(node);
    if (position < end) this.copyEntries(this, position + count, end - position, position);
    this.erase(end, end + count);
  }
}
