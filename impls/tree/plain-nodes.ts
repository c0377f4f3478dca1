import { emptyPage } from '../packed/pages.ts';
import { stride } from './nodes.ts';
import { ShiftingNodes } from './shifting-nodes.ts';

/** Nodes whose keys and values lie in order, side by side, in one ordinary array. */
export class PlainNodes<K, V> extends ShiftingNodes<K, V> {
  private readonly cells = emptyPage(stride * 2);

  keyAt(position: number): K {
    return this.cells[position << 1] as K;
  }

  valueAt(position: number): V {
    return this.cells[(position << 1) + 1] as V;
  }

  setKey(position: number, key: K): void {
    this.cells[position << 1] = key;
  }

  setValue(position: number, value: V): void {
    this.cells[(position << 1) + 1] = value;
  }

  reserve(nodes: number): void {
    if (this.cells.length < nodes * stride * 2) this.cells.length = nodes * stride * 2;
  }

  protected prepare(): void {}

  protected copyEntries(source: this, from: number, count: number, to: number): void {
    for (let i = 0; i < count << 1; i++) this.cells[(to << 1) + i] = source.cells[(from << 1) + i];
  }

  protected shiftUp(start: number, end: number, distance: number): void {
    const cells = this.cells;
    for (let i = (end << 1) - 1; i >= start << 1; i--) cells[i + (distance << 1)] = cells[i];
  }

  protected erase(start: number, end: number): void {
    for (let i = start << 1; i < end << 1; i++) this.cells[i] = undefined;
  }
}
