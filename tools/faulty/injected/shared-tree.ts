import { partitionPoint } from '../../../impls/base/partition-point.ts';
import type { PlainKey, Row } from '../plain-map.ts';
import { structure } from './structure.ts';

/** Each with the width of the tree's nodes. */
const faults = {
  'a root that collapses takes over a shared child': 8,
  'a seek off the end of a leaf climbs one level only': 64,
  'a seek off the start of a leaf climbs one level only': 32,
  'a seek climbs two levels at most': 16,
  'an inner borrow from the left writes to a shared node': 64,
  'an inner borrow from the right writes to a shared node': 32,
  'an inner borrow from the right moves no count': 128,
  'an inner borrow from the left keeps the separator': 128,
  'an inner merge that just fills the node loses a child': 64,
  'an inner split miscounts a new child in the very middle': 64,
  'a batch that starts at the last key repeats it': 32,
  'a batch appended to a tall tree is not counted in the root': 16,
  'a batch of deletes skips the key after a merge': 32,
};
type TreeFault = keyof typeof faults;

/** A leaf holds rows. An inner node holds each child beside a key that is at most its least. */
interface SharedNode {
  owner: object;
  isLeaf: boolean;
  items: Row[];
  count: number;
}

const childAt = (node: SharedNode, index: number): SharedNode => node.items[index][1] as SharedNode;

function recount(node: SharedNode): SharedNode {
  const { isLeaf, items } = node;
  node.count = isLeaf ? items.length : items.reduce((sum, _, i) => sum + childAt(node, i).count, 0);
  return node;
}

function slot({ isLeaf, items }: SharedNode, key: PlainKey): number {
  if (isLeaf) return partitionPoint(items, ([other]) => other < key);
  return Math.max(0, partitionPoint(items, (item) => item === items[0] || item[0] <= key) - 1);
}

/** A counted B+ tree whose clones share nodes until one of them writes. */
function sharedTree(fault: TreeFault | undefined, width: number, start?: SharedNode) {
  let owner = {};
  let root = start ?? { owner, isLeaf: true, items: [], count: 0 };
  let merges = 0;
  const own = (node: SharedNode): SharedNode =>
    node.owner === owner ? node : { ...node, owner, items: [...node.items] };

  function ownChild(node: SharedNode, index: number): SharedNode {
    node.items[index] = [node.items[index][0], own(childAt(node, index))];
    return childAt(node, index);
  }

  /** Returns the upper half of a node that had to split. */
  function insert(node: SharedNode, row: Row, isNew: boolean): Row | undefined {
    const index = slot(node, row[0]);
    node.count += Number(isNew);
    if (node.isLeaf) node.items.splice(index, Number(!isNew), row);
    else {
      const half = insert(ownChild(node, index), row, isNew);
      if (half) node.items.splice(index + 1, 0, half);
    }
    if (node.items.length <= width) return undefined;
    const upper = recount({ ...node, items: node.items.splice(width / 2) });
    recount(node);
    const isMiddle = !node.isLeaf && index + 1 === width / 2;
    if (isMiddle && fault === 'an inner split miscounts a new child in the very middle')
      node.count += childAt(upper, 0).count;
    return [upper.items[0][0], upper];
  }

  function remove(node: SharedNode, key: PlainKey): void {
    const index = slot(node, key);
    node.count--;
    if (node.isLeaf) node.items.splice(index, 1);
    else {
      remove(ownChild(node, index), key);
      if (childAt(node, index).items.length < width / 2) refill(node, index);
    }
  }

  function refill(parent: SharedNode, index: number): void {
    const [gap, side] = index > 0 ? [index, 'left'] : [1, 'right'];
    const does = (what: string): boolean => !childAt(parent, 0).isLeaf && fault === what;
    const total = childAt(parent, gap - 1).items.length + childAt(parent, gap).items.length;
    if (total <= width || !does(`an inner borrow from the ${side} writes to a shared node`))
      ownChild(parent, index > 0 ? index - 1 : 1);
    const [left, right] = [childAt(parent, gap - 1), childAt(parent, gap)];
    if (!right.isLeaf) right.items[0] = [parent.items[gap][0], right.items[0][1]];
    if (total <= width) {
      merges++;
      const most = does('an inner merge that just fills the node loses a child') ? -1 : 0;
      left.items = [...left.items, ...right.items].slice(0, width + most);
      parent.items.splice(gap, 1);
    } else {
      if (index > 0) right.items.unshift(...left.items.splice(-1));
      else left.items.push(...right.items.splice(0, 1));
      if (!does(`an inner borrow from the ${side} keeps the separator`))
        parent.items[gap] = [right.items[0][0], right];
      if (does(`an inner borrow from the ${side} moves no count`)) return;
    }
    recount(left);
    recount(right);
  }

  /** The nearest row at or past `key` in a direction, and how many levels the seek had to climb. */
  function seek(node: SharedNode, key: PlainKey, way: 1 | -1): [Row | undefined, number] {
    const index = slot(node, key);
    if (node.isLeaf)
      return [node.items[index - Number(way < 0 && node.items[index]?.[0] !== key)], 0];
    const [row, climbed] = seek(childAt(node, index), key, way);
    const edge = way > 0 ? 'end' : 'start';
    let most = fault === 'a seek climbs two levels at most' ? 2 : Infinity;
    if (fault === `a seek off the ${edge} of a leaf climbs one level only`) most = 1;
    if (row || climbed >= most || !node.items[index + way]) return [row, climbed + 1];
    return seek(childAt(node, index + way), key, way);
  }

  function* rows(node: SharedNode): Generator<Row> {
    for (const [key, item] of node.items)
      yield* node.isLeaf ? [[key, item] as Row] : rows(item as SharedNode);
  }

  function find(key: PlainKey): Row | undefined {
    let node = root;
    while (!node.isLeaf) node = childAt(node, slot(node, key));
    const row = node.items[slot(node, key)];
    return row?.[0] === key ? row : undefined;
  }

  function at(index: number, node = root): Row | undefined {
    if (node.isLeaf) return node.items[index] && [...node.items[index]];
    for (let i = 0; i < node.items.length; index -= childAt(node, i++).count) {
      if (index < childAt(node, i).count) return at(index, childAt(node, i));
    }
    return undefined;
  }

  function set(key: PlainKey, value: unknown, isNew = !find(key)): void {
    root = own(root);
    const half = insert(root, [key, value], isNew);
    if (half) root = recount({ owner, isLeaf: false, items: [[key, root], half], count: 0 });
  }

  function erase(key: PlainKey): boolean {
    if (!find(key)) return false;
    root = own(root);
    remove(root, key);
    if (!root.isLeaf && root.items.length === 1) {
      root = childAt(root, 0);
      if (fault === 'a root that collapses takes over a shared child' && !root.isLeaf)
        childAt(root, 0).owner = owner;
    }
    return true;
  }

  const neighbour = (way: 1 | -1) => (key: PlainKey) => seek(root, key, way)[0]?.slice();
  return {
    size: () => root.count,
    get: (key: PlainKey) => find(key)?.[1],
    has: (key: PlainKey) => find(key) !== undefined,
    at: (index: number) => at(index < 0 ? index + root.count : index),
    ceiling: neighbour(1),
    floor: neighbour(-1),
    entries: () => rows(root),
    set: (key: PlainKey, value: unknown) => set(key, value),
    delete: erase,
    clone(): object {
      owner = {};
      return sharedTree(fault, width, root);
    },
    setMany(batch: Row[]): void {
      const last = at(root.count - 1);
      const isAppend =
        last && batch.every(([key], i) => (i === 0 ? key >= last[0] : key > batch[i - 1][0]));
      const trusts = isAppend && fault === 'a batch that starts at the last key repeats it';
      const isTall = !root.isLeaf && !childAt(root, 0).isLeaf;
      for (const [key, value] of batch) set(key, value, trusts || !find(key));
      if (fault !== 'a batch appended to a tall tree is not counted in the root') return;
      if (isAppend && isTall && batch.length > width) root.count -= width;
    },
    deleteMany(keys: PlainKey[]): void {
      for (let i = 0; i < keys.length; i++) {
        const before = merges;
        erase(keys[i]);
        const isNext = merges > before && seek(root, keys[i], 1)[0]?.[0] === keys[i + 1];
        if (isNext && fault === 'a batch of deletes skips the key after a merge') i++;
      }
    },
  };
}

export default structure('copy-on-write tree', faults, (fault, width) => ({
  keyTypes: ['string', 'number'],
  create: () => sharedTree(fault, width),
}));
