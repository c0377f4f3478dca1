import type { Bounds } from '../../../impls/interface.ts';
import { type Key, type Row, structure } from './structure.ts';

const faults = {
  'a double rotation leaves a size stale': 0,
  'a deep successor brings its key but not its value': 0,
  'a join of very unequal trees drops its pivot': 0,
  'the iterator has a stack of twelve nodes': 0,
  'sizes are kept in sixteen bits': 0,
  'the cached first entry outlives a range delete': 0,
};

type Tree = { row: Row; left: Tree; right: Tree; size: number; height: number } | undefined;

/** An AVL tree in which every write is a split and a join. */
function avlTree(fault: keyof typeof faults | undefined) {
  let root: Tree;
  let cachedFirst: Row | undefined;
  const heightOf = (tree: Tree): number => tree?.height ?? 0;
  const sizeOf = (tree: Tree): number => tree?.size ?? 0;
  const least = (tree: Tree): Row | undefined => tree && (least(tree.left) ?? tree.row);

  function node(left: Tree, row: Row, right: Tree): NonNullable<Tree> {
    const mask = fault === 'sizes are kept in sixteen bits' ? 0xffff : -1;
    const size = (sizeOf(left) + sizeOf(right) + 1) & mask;
    return { left, row, right, size, height: Math.max(heightOf(left), heightOf(right)) + 1 };
  }

  function balanced(left: Tree, row: Row, right: Tree): Tree {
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

  function join(left: Tree, row: Row, right: Tree): Tree {
    if (left && left.height > heightOf(right) + 1)
      return balanced(left.left, left.row, join(left.right, row, right));
    if (right && right.height > heightOf(left) + 1)
      return balanced(join(left, row, right.left), right.row, right.right);
    return node(left, row, right);
  }

  /** The rows that pass a test, all of which come first, or with `'rest'` the others. */
  function part(tree: Tree, isFirst: (key: Key) => boolean, which: 'first' | 'rest'): Tree {
    if (!tree) return undefined;
    const { left, row, right } = tree;
    const inner = part(isFirst(row[0]) ? right : left, isFirst, which);
    if (isFirst(row[0])) return which === 'first' ? join(left, row, inner) : inner;
    return which === 'rest' ? join(inner, row, right) : inner;
  }

  function concat(left: Tree, right: Tree, spoil = (row: Row): Row | undefined => row): Tree {
    const pivot = least(right);
    const rest = pivot && part(right, (key) => key === pivot[0], 'rest');
    const row = pivot && spoil(pivot);
    if (!pivot) return left;
    return row ? join(left, row, rest) : concat(left, rest);
  }

  /** Sets a key to a row, or to none. */
  function write(tree: Tree, key: Key, put: Row | undefined): Tree {
    if (!tree) return put && node(undefined, put, undefined);
    const { left, row, right } = tree;
    if (key < row[0]) return join(write(left, key, put), row, right);
    if (key > row[0]) return join(left, row, write(right, key, put));
    if (put) return node(left, put, right);
    const isSpoilt =
      fault === 'a deep successor brings its key but not its value' && heightOf(right) > 5;
    return concat(left, right, (next) => (isSpoilt ? [next[0], row[1]] : next));
  }

  function find(key: Key, tree = root): Row | undefined {
    while (tree && tree.row[0] !== key) tree = key < tree.row[0] ? tree.left : tree.right;
    return tree?.row;
  }

  function rank(key: Key, tree: Tree): number {
    if (!tree) return 0;
    return tree.row[0] < key ? sizeOf(tree.left) + 1 + rank(key, tree.right) : rank(key, tree.left);
  }

  return {
    size: () => sizeOf(root),
    get: (key: Key) => find(key)?.[1],
    has: (key: Key) => find(key) !== undefined,
    rank: (key: Key) => rank(key, root),
    first(): Row | undefined {
      cachedFirst ??= least(root);
      return cachedFirst && [...cachedFirst];
    },
    set(key: Key, value: unknown): void {
      [root, cachedFirst] = [write(root, key, [key, value]), undefined];
    },
    delete(key: Key): boolean {
      const wasStored = find(key) !== undefined;
      [root, cachedFirst] = [write(root, key, undefined), undefined];
      return wasStored;
    },
    deleteRange({ gt, gte, lt, lte }: Bounds<Key>): number {
      const isBefore = (key: Key): boolean => key <= (gt as Key) || key < (gte as Key);
      const isNotAfter = (key: Key): boolean =>
        isBefore(key) || !(key >= (lt as Key) || key > (lte as Key));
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
      const stack: Tree[] = [];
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
