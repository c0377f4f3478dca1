import type { Bounds } from '../../../impls/interface.ts';
import type { PlainKey, Row } from '../plain-map.ts';
import { structure } from './structure.ts';

const faults = {
  'a double rotation leaves a size stale': 0,
  'a deep successor brings its key but not its value': 0,
  'a join of very unequal trees drops its pivot': 0,
  'the iterator has a stack of twelve nodes': 0,
  'sizes are kept in sixteen bits': 0,
  'the cached first entry outlives a range delete': 0,
};

type AvlNode =
  { row: Row; left: AvlNode; right: AvlNode; size: number; height: number } | undefined;

/** An AVL tree in which every write is a split and a join. */
function avlTree(fault: keyof typeof faults | undefined) {
  let root: AvlNode;
  let cachedFirst: Row | undefined;
  const heightOf = (tree: AvlNode): number => tree?.height ?? 0;
  const sizeOf = (tree: AvlNode): number => tree?.size ?? 0;
  const least = (tree: AvlNode): Row | undefined => tree && (least(tree.left) ?? tree.row);

  function node(left: AvlNode, row: Row, right: AvlNode): NonNullable<AvlNode> {
    const mask = fault === 'sizes are kept in sixteen bits' ? 0xffff : -1;
    const size = (sizeOf(left) + sizeOf(right) + 1) & mask;
    return { left, row, right, size, height: Math.max(heightOf(left), heightOf(right)) + 1 };
  }

  function balanced(left: AvlNode, row: Row, right: AvlNode): AvlNode {
    if (left && left.height > heightOf(right) + 1) {
      const inner = left.right;
      if (!inner || inner.height <= heightOf(left.left))
        return node(left.left, left.row, node(inner, row, right));
      const lower = node(left.left, left.row, inner.left);
      const top = node(lower, inner.row, node(inner.right, row, right));
      if (fault === 'a double rotation leaves a size stale' && top.height > 4)
        lower.size = left.size;
      return top;
    }
    if (!right || right.height <= heightOf(left) + 1) return node(left, row, right);
    const inner = right.left;
    if (!inner || inner.height <= heightOf(right.right))
      return node(node(left, row, inner), right.row, right.right);
    return node(node(left, row, inner.left), inner.row, node(inner.right, right.row, right.right));
  }

  function join(left: AvlNode, row: Row, right: AvlNode): AvlNode {
    if (left && left.height > heightOf(right) + 1)
      return balanced(left.left, left.row, join(left.right, row, right));
    if (right && right.height > heightOf(left) + 1)
      return balanced(join(left, row, right.left), right.row, right.right);
    return node(left, row, right);
  }

  /** The rows that pass a test, all of which come first, or with `'rest'` the others. */
  function part(
    tree: AvlNode,
    isFirst: (key: PlainKey) => boolean,
    which: 'first' | 'rest',
  ): AvlNode {
    if (!tree) return undefined;
    const { left, row, right } = tree;
    const inner = part(isFirst(row[0]) ? right : left, isFirst, which);
    if (isFirst(row[0])) return which === 'first' ? join(left, row, inner) : inner;
    return which === 'rest' ? join(inner, row, right) : inner;
  }

  function concat(
    left: AvlNode,
    right: AvlNode,
    spoil = (row: Row): Row | undefined => row,
  ): AvlNode {
    const pivot = least(right);
    const rest = pivot && part(right, (key) => key === pivot[0], 'rest');
    const row = pivot && spoil(pivot);
    if (!pivot) return left;
    return row ? join(left, row, rest) : concat(left, rest);
  }

  /** Sets a key to a row, or to none. */
  function write(tree: AvlNode, key: PlainKey, put: Row | undefined): AvlNode {
    if (!tree) return put && node(undefined, put, undefined);
    const { left, row, right } = tree;
    if (key < row[0]) return join(write(left, key, put), row, right);
    if (key > row[0]) return join(left, row, write(right, key, put));
    if (put) return node(left, put, right);
    const isSpoilt =
      fault === 'a deep successor brings its key but not its value' && heightOf(right) > 5;
    return concat(left, right, (next) => (isSpoilt ? [next[0], row[1]] : next));
  }

  function find(key: PlainKey, tree = root): Row | undefined {
    while (tree && tree.row[0] !== key) tree = key < tree.row[0] ? tree.left : tree.right;
    return tree?.row;
  }

  function rank(key: PlainKey, tree: AvlNode): number {
    if (!tree) return 0;
    return tree.row[0] < key ? sizeOf(tree.left) + 1 + rank(key, tree.right) : rank(key, tree.left);
  }

  return {
    size: () => sizeOf(root),
    get: (key: PlainKey) => find(key)?.[1],
    has: (key: PlainKey) => find(key) !== undefined,
    rank: (key: PlainKey) => rank(key, root),
    first(): Row | undefined {
      cachedFirst ??= least(root);
      return cachedFirst && [...cachedFirst];
    },
    set(key: PlainKey, value: unknown): void {
      [root, cachedFirst] = [write(root, key, [key, value]), undefined];
    },
    delete(key: PlainKey): boolean {
      const wasStored = find(key) !== undefined;
      [root, cachedFirst] = [write(root, key, undefined), undefined];
      return wasStored;
    },
    deleteRange({ gt, gte, lt, lte }: Bounds<PlainKey>): number {
      const isBefore = (key: PlainKey): boolean =>
        key <= (gt as PlainKey) || key < (gte as PlainKey);
      const isNotAfter = (key: PlainKey): boolean =>
        isBefore(key) || !(key >= (lt as PlainKey) || key > (lte as PlainKey));
      const [left, right] = [part(root, isBefore, 'first'), part(root, isNotAfter, 'rest')];
      const removed = sizeOf(root) - sizeOf(left) - sizeOf(right);
      const isUnequal = left && heightOf(right) - left.height > 7;
      const drops = isUnequal && fault === 'a join of very unequal trees drops its pivot';
      root = concat(left, right, (row) => (drops ? undefined : row));
      if (fault !== 'the cached first entry outlives a range delete' || !root)
        cachedFirst = undefined;
      return removed;
    },
    *entries(): Generator<Row> {
      const stack: AvlNode[] = [];
      const room = fault === 'the iterator has a stack of twelve nodes' ? 12 : Infinity;
      for (let tree = root; tree || stack.length > 0; tree = tree?.right) {
        for (; tree && stack.length < room; tree = tree.left) stack.push(tree);
        tree = stack.pop();
        if (tree) yield [...tree.row];
      }
    },
  };
}

export default structure('AVL tree', faults, (fault) => ({
  keyTypes: ['string', 'number'],
  create: () => avlTree(fault),
}));
