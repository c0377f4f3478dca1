import { headOf, unitsIn } from '../packed/head.ts';
import { withRoom } from '../packed/pages.ts';
import { nodeOf, startOf, stride } from './nodes.ts';
import { StringNodes } from './string-nodes.ts';

const noSequels = new Int32Array(0);

/**
 * Branches for string keys. Each child is in the note beside its head, which saves a cache miss at
 * each level.
 *
 * Branches are few, so each fence also has a *sequel*: the head of the units after its head. Where
 * heads tie and sequels do not, as in `10.0.12.` and `10.0.40.`, that saves comparing strings.
 */
export class StringBranches extends StringNodes<number> {
  private sequels = noSequels;

  sequelAt(position: number): number {
    return this.sequels[position];
  }

  /** The position just past the fences at or below `key`, whose head ties with those from `first` on. */
  pastKeyInTie(first: number, key: string, skip: number): number {
    const sequels = this.sequels;
    const end = this.endOfTie(first);
    if (sequels[first] === sequels[end - 1]) return this.pastKey(first, end, key);
    const sequel = sequelOf(key, skip, this.headAt(first));
    let below = 0;
    let above = 0;
    for (let at = first; at < end; at++) {
      below += +(sequels[at] < sequel);
      above += +(sequels[at] > sequel);
    }
    return this.pastKey(first + below, end - above, key);
  }

  override valueAt(position: number): number {
    return nodeOf(this.noteAt(position));
  }

  override setValue(position: number, child: number): void {
    this.setNote(position, startOf(child));
  }

  override setKey(position: number, fence: string): void {
    super.setKey(position, fence);
    this.renew(position);
  }

  override insert(position: number, fence: string, child: number): void {
    this.sequels.copyWithin(position + 1, position, this.endOf(nodeOf(position)));
    super.insert(position, fence, 0);
    this.setValue(position, child);
    this.renew(position);
  }

  override remove(position: number): void {
    this.sequels.copyWithin(position, position + 1, this.endOf(nodeOf(position)));
    super.remove(position);
  }

  override move(from: number, count: number, to: number): void {
    this.sequels.copyWithin(to + count, to, this.endOf(nodeOf(to)));
    this.sequels.copyWithin(to, from, from + count);
    this.sequels.copyWithin(from, from + count, this.endOf(nodeOf(from)));
    super.move(from, count, to);
  }

  override copy(source: this, sourceNode: number, node: number): void {
    super.copy(source, sourceNode, node);
    const from = startOf(sourceNode);
    this.sequels.set(source.sequels.subarray(from, from + stride), startOf(node));
  }

  override reserve(nodes: number): void {
    super.reserve(nodes);
    this.sequels = withRoom(this.sequels, nodes * stride);
  }

  protected override renew(position: number): void {
    super.renew(position);
    const skip = this.skips[nodeOf(position)];
    this.sequels[position] = sequelOf(this.keyAt(position), skip, this.headAt(position));
  }
}

export function sequelOf(key: string, skip: number, head: number): number {
  return headOf(key, skip + unitsIn(head), 0);
}
