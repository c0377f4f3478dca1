import { sharedLength } from '../keys/shared-length.ts';
import {
  closestMatch,
  departureAt,
  departureFrom,
  depthFloor,
  maxDepth,
  sharedOnTie,
  spareBits,
} from '../packed/departure.ts';
import { Placement } from '../packed/placement.ts';
import { indexOf, nodeOf, none, startOf, stride } from './nodes.ts';
import { SlottedNodes } from './slotted-nodes.ts';
import { Tree } from './tree.ts';

type StringNodes = SlottedNodes<string, unknown>;

/**
 * The tree for string keys. Each entry has its departure from the key before it, or from the fence
 * for the first in a node. A search carries the query's own departure down from node to node and
 * compares integers, so it reads each unit of the query about once, however long a prefix the keys
 * share.
 */
export class StringTree<V> extends Tree<string, V> {
  readonly leaves = new SlottedNodes<string, V>();
  readonly branches = new SlottedNodes<string, number>();
  readonly lowestFence = '';
  private readonly placement = new Placement();
  /** The departure of the last query from the fence of the leaf that it reached. */
  private departure = 0;

  blank(): Tree<string, V> {
    return new StringTree(this.nodeSize);
  }

  locate(key: string): number {
    const first = this.firstRival(key);
    const { departure, leaves, placement } = this;
    if (!this.ties(first)) return placement.put(first, departure, undefined);
    const end = startOf(nodeOf(first)) + stride;
    const match = closestMatch(leaves.codes, first, end, depthFloor(departure), key);
    return placement.settle(leaves, first, end, match, key, sharedOnTie(departure));
  }

  /** Saves working out where a missing key would go. */
  override find(key: string): number {
    if (key.length > maxDepth) return this.locate(key);
    const first = this.firstRival(key);
    if (!this.ties(first)) return none;
    const { leaves } = this;
    const end = startOf(nodeOf(first)) + stride;
    const match = closestMatch(leaves.codes, first, end, depthFloor(this.departure), key);
    return leaves.keyAt(match) === key ? match : none;
  }

  override insertLocated(position: number, key: string, value: V): void {
    const { departure, nextDeparture } = this.placement;
    if (nextDeparture !== undefined) this.leaves.setDeparture(position, nextDeparture);
    this.leaves.insert(position, key, value);
    this.leaves.setDeparture(position, departure);
  }

  /** The shortest fence that will do. `join` makes a string of its own, where a slice may not. */
  override fenceBetween(below: string, above: string): string {
    const shared = sharedLength(below, above);
    return [above.slice(0, shared), above[shared]].join('');
  }

  override reconnect(nodes: StringNodes, position: number, fence: string): void {
    if (position >= nodes.endOf(nodeOf(position))) return;
    nodes.setDeparture(position, trueDeparture(nodes, position, fence));
  }

  override isConnected(nodes: StringNodes, position: number, fence: string): boolean {
    return (nodes.codes[position] & ~spareBits) === trueDeparture(nodes, position, fence);
  }

  /** Whether the leaf entry at `position` departs just as the last query does. */
  private ties(position: number): boolean {
    return (this.leaves.codes[position] & ~spareBits) === this.departure;
  }

  /** The first position in the key's leaf whose departure does not show it to be less than `key`. */
  private firstRival(key: string): number {
    let at = startOf(this.descend(key));
    const { codes } = this.leaves;
    const { departure } = this;
    while (codes[at] < departure) at++;
    return at;
  }

  private descend(key: string): number {
    const { branches, path } = this;
    const { codes } = branches;
    let departure = departureAt(key, 0);
    let node = this.root;
    for (let level = this.height; level > 0; level--) {
      let at = startOf(node) + 1;
      for (; ; at++) {
        while (codes[at] < departure) at++;
        if ((codes[at] & ~spareBits) !== departure) break;
        // A tie: only now is the fence itself read, from where the two are known to agree.
        const fence = branches.keyAt(at);
        const shared = sharedLength(key, fence, sharedOnTie(departure));
        if (isBelow(key, fence, shared)) break;
        departure = departureAt(key, shared);
      }
      path[level] = at - 1;
      node = branches.valueAt(at - 1);
    }
    this.departure = departure;
    return node;
  }
}

function isBelow(key: string, other: string, shared: number): boolean {
  if (shared === other.length) return false;
  return shared === key.length || key.charCodeAt(shared) < other.charCodeAt(shared);
}

function trueDeparture(nodes: StringNodes, position: number, fence: string): number {
  const previous = indexOf(position) === 0 ? fence : nodes.keyAt(position - 1);
  return departureFrom(previous, nodes.keyAt(position));
}
