import type { Found, PlainKey, Row } from './plain-map.ts';

export const bTreeMistakes = [
  'leaf split leaves the next link behind',
  'leaf split forgets the previous link of its neighbour',
  'inner split keeps the old count',
  'borrow from the left keeps the separator',
  'borrow from the right keeps the separator',
  'borrow between inner nodes moves no count',
  'inner merge drops the separator',
  'leaf merge keeps the link to the merged leaf',
  'emptied root is never replaced',
  'overwrite is counted as an insert',
  'missed delete is counted',
  'clone shares its leaves',
] as const;
type Mistake = (typeof bTreeMistakes)[number];

/** A leaf has a value for each key; an inner node has one more child than it has keys. */
interface BTreeNode {
  keys: PlainKey[];
  values: unknown[];
  children: BTreeNode[];
  count: number;
  next?: BTreeNode;
  previous?: BTreeNode;
}

/** Wide enough that a third level, where the inner mistakes live, needs over a thousand keys. */
const usualWidth = 48;

const isLeaf = (node: BTreeNode): boolean => node.children.length === 0;

function recount(node: BTreeNode): void {
  node.count = isLeaf(node)
    ? node.keys.length
    : node.children.reduce((sum, { count }) => sum + count, 0);
}

/** How many of the node's keys are at or below `key`. */
function slot({ keys }: BTreeNode, key: PlainKey): number {
  const index = keys.findIndex((other) => other > key);
  return index < 0 ? keys.length : index;
}

/** A plain B+tree with counts and linked leaves, which makes the one mistake that it is given. */
export class BTree {
  readonly #mistake: Mistake | undefined;
  readonly #widest: number;
  #root: BTreeNode = { keys: [], values: [], children: [], count: 0 };

  constructor(mistake?: Mistake, widest = usualWidth) {
    this.#widest = widest;
    this.#mistake = mistake;
  }

  get size(): number {
    return this.#root.count;
  }

  has(key: PlainKey): boolean {
    return this.#leaf((node) => slot(node, key)).keys.includes(key);
  }

  get(key: PlainKey): unknown {
    const leaf = this.#leaf((node) => slot(node, key));
    return leaf.values[leaf.keys.indexOf(key)];
  }

  lower(key: PlainKey): Found {
    const leaf = this.#leaf((node) => slot(node, key));
    const holder = leaf.keys[0] < key ? leaf : leaf.previous;
    const index = holder?.keys.findLastIndex((other) => other < key) ?? -1;
    return holder && [holder.keys[index], holder.values[index]];
  }

  rank(key: PlainKey): number {
    let below = 0;
    const leaf = this.#leaf((node) => {
      const index = slot(node, key);
      for (let i = 0; i < index; i++) below += node.children[i].count;
      return index;
    });
    return below + leaf.keys.filter((other) => other < key).length;
  }

  *entries(): Generator<Row> {
    for (let leaf: BTreeNode | undefined = this.#leaf(() => 0); leaf; leaf = leaf.next) {
      for (let i = 0; i < leaf.keys.length; i++) yield [leaf.keys[i], leaf.values[i]];
    }
  }

  clone(): BTree {
    const copy = new BTree(this.#mistake, this.#widest);
    if (this.#mistake === 'clone shares its leaves' && !isLeaf(this.#root)) {
      const { keys, children } = this.#root;
      copy.#root = { ...this.#root, keys: [...keys], children: [...children] };
    } else for (const [key, value] of this.entries()) copy.set(key, value);
    return copy;
  }

  set(key: PlainKey, value: unknown): void {
    this.#insert(this.#root, key, value, !this.has(key));
    if (this.#root.keys.length <= this.#widest) return;
    this.#root = { keys: [], values: [], children: [this.#root], count: this.size };
    this.#split(this.#root, 0);
  }

  delete(key: PlainKey): boolean {
    const wasStored = this.has(key);
    if (wasStored || this.#mistake === 'missed delete is counted') this.#remove(this.#root, key);
    const [only, second] = this.#root.children;
    if (only && !second && this.#mistake !== 'emptied root is never replaced') this.#root = only;
    return wasStored;
  }

  #leaf(choose: (node: BTreeNode) => number): BTreeNode {
    let node = this.#root;
    while (!isLeaf(node)) node = node.children[choose(node)];
    return node;
  }

  #insert(node: BTreeNode, key: PlainKey, value: unknown, isNew: boolean): void {
    const index = slot(node, key);
    if (isNew || (!isLeaf(node) && this.#mistake === 'overwrite is counted as an insert'))
      node.count++;
    if (!isLeaf(node)) {
      this.#insert(node.children[index], key, value, isNew);
      if (node.children[index].keys.length > this.#widest) this.#split(node, index);
    } else if (isNew) {
      node.keys.splice(index, 0, key);
      node.values.splice(index, 0, value);
    } else node.values[index - 1] = value;
  }

  #split(parent: BTreeNode, index: number): void {
    const left = parent.children[index];
    const half = this.#widest / 2;
    const right: BTreeNode = {
      keys: left.keys.splice(half),
      values: left.values.splice(half),
      children: left.children.splice(half + 1),
      count: 0,
    };
    parent.keys.splice(index, 0, right.keys[0]);
    parent.children.splice(index + 1, 0, right);
    if (isLeaf(left)) this.#linkAfter(left, right);
    else right.keys.shift();
    if (isLeaf(left) || this.#mistake !== 'inner split keeps the old count') recount(left);
    recount(right);
  }

  #linkAfter(left: BTreeNode, right: BTreeNode): void {
    if (this.#mistake !== 'leaf split leaves the next link behind') right.next = left.next;
    if (left.next && this.#mistake !== 'leaf split forgets the previous link of its neighbour') {
      left.next.previous = right;
    }
    right.previous = left;
    left.next = right;
  }

  #remove(node: BTreeNode, key: PlainKey): void {
    const index = slot(node, key);
    if (!isLeaf(node)) {
      node.count--;
      this.#remove(node.children[index], key);
      if (node.children[index].keys.length < this.#widest / 2 - 1) this.#refill(node, index);
    } else if (node.keys[index - 1] === key) {
      node.count--;
      node.keys.splice(index - 1, 1);
      node.values.splice(index - 1, 1);
    }
  }

  #refill(parent: BTreeNode, index: number): void {
    const gap = Math.max(0, index - 1);
    const [left, right] = [parent.children[gap], parent.children[gap + 1]];
    if (left.keys.length + right.keys.length < this.#widest) {
      this.#merge(parent, gap);
      return;
    }
    const side = index === gap ? 'right' : 'left';
    const separator =
      side === 'left'
        ? shiftRight(left, parent.keys[gap], right)
        : shiftLeft(left, parent.keys[gap], right);
    if (this.#mistake !== `borrow from the ${side} keeps the separator`)
      parent.keys[gap] = separator;
    if (!isLeaf(left) && this.#mistake === 'borrow between inner nodes moves no count') return;
    recount(left);
    recount(right);
  }

  #merge(parent: BTreeNode, gap: number): void {
    const left = parent.children[gap];
    const [right] = parent.children.splice(gap + 1, 1);
    const [separator] = parent.keys.splice(gap, 1);
    if (!isLeaf(left) && this.#mistake !== 'inner merge drops the separator')
      left.keys.push(separator);
    left.keys.push(...right.keys);
    left.values.push(...right.values);
    left.children.push(...right.children);
    left.count += right.count;
    if (this.#mistake !== 'leaf merge keeps the link to the merged leaf') left.next = right.next;
    if (right.next) right.next.previous = left;
  }
}

/** Moves the last item of `left` into `right`, and returns the new separator. */
function shiftRight(left: BTreeNode, separator: PlainKey, right: BTreeNode): PlainKey {
  const [key] = left.keys.splice(-1);
  right.keys.unshift(isLeaf(left) ? key : separator);
  right.values.unshift(...left.values.splice(-1));
  right.children.unshift(...left.children.splice(-1));
  return key;
}

/** Moves the first item of `right` into `left`, and returns the new separator. */
function shiftLeft(left: BTreeNode, separator: PlainKey, right: BTreeNode): PlainKey {
  const [key] = right.keys.splice(0, 1);
  left.keys.push(isLeaf(left) ? key : separator);
  left.values.push(...right.values.splice(0, 1));
  left.children.push(...right.children.splice(0, 1));
  return isLeaf(left) ? right.keys[0] : key;
}
