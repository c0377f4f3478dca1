import type { Entry } from '../../impls/interface.ts';
import { sharedLength } from '../../impls/keys/shared-length.ts';

export const trieMistakes = [
  'children are indexed by the low byte',
  'children are counted in eight bits',
  'edge lengths are kept in eight bits',
  'edge lengths are kept in sixteen bits',
  'merge swallows a node that holds a value',
  'merge joins the edges in the wrong order',
  'a prefix that ends inside an edge is not compared',
  'an edge split starts its count from zero',
] as const;
type TrieMistake = (typeof trieMistakes)[number];

interface Node {
  edge: string;
  children: Map<number, Node>;
  count: number;
  held?: { value: unknown };
}

const newNode = (edge: string, count = 0): Node => ({ edge, children: new Map(), count });

/** A plain radix trie with counts, which makes the one mistake that it is given. */
export class RadixTrie {
  readonly #mistake: TrieMistake | undefined;
  readonly #root = newNode('');

  constructor(mistake?: TrieMistake) {
    this.#mistake = mistake;
  }

  get size(): number {
    return this.#root.count;
  }

  has(key: string): boolean {
    return this.#path(key)?.at(-1)?.held !== undefined;
  }

  get(key: string): unknown {
    return this.#path(key)?.at(-1)?.held?.value;
  }

  set(key: string, value: unknown): void {
    const added = Number(!this.has(key));
    let node = this.#root;
    node.count += added;
    for (let rest = key; rest !== ''; rest = rest.slice(node.edge.length || 1)) {
      node = this.#childFor(node, rest);
      node.count += added;
    }
    node.held = { value };
  }

  delete(key: string): boolean {
    const path = this.#path(key) ?? [];
    const [node, parent] = path.toReversed();
    if (node?.held === undefined) return false;
    node.held = undefined;
    for (const passed of path) passed.count--;
    if (parent && node.children.size === 0) parent.children.delete(this.#index(node.edge));
    const thinned = node.children.size === 0 ? parent : node;
    if (thinned && thinned !== this.#root) this.#mergeWithOnlyChild(thinned);
    return true;
  }

  countPrefix(prefix: string): number {
    return this.#below(prefix)?.[0].count ?? 0;
  }

  entries(): Generator<Entry<string, unknown>> {
    return this.withPrefix('');
  }

  *withPrefix(prefix: string): Generator<Entry<string, unknown>> {
    const start = this.#below(prefix);
    const pending = start ? [start] : [];
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [node, key] = top;
      if (node.held) yield [key, node.held.value];
      const children = [...node.children].sort(([a], [b]) => b - a);
      if (this.#mistake === 'children are counted in eight bits') children.length &= 0xff;
      for (const [, child] of children) pending.push([child, key + child.edge]);
    }
  }

  #index(text: string): number {
    const mask = this.#mistake === 'children are indexed by the low byte' ? 0xff : 0xffff;
    return text.charCodeAt(0) & mask;
  }

  #edgeLength({ edge }: Node): number {
    if (this.#mistake === 'edge lengths are kept in eight bits') return edge.length & 0xff || 1;
    if (this.#mistake === 'edge lengths are kept in sixteen bits') return edge.length & 0xffff || 1;
    return edge.length;
  }

  /** The nodes from the root to the one that spells `key`. */
  #path(key: string): Node[] | undefined {
    const path = [this.#root];
    for (let rest = key; rest !== ''; ) {
      const child = path[path.length - 1].children.get(this.#index(rest));
      if (child === undefined || !rest.startsWith(child.edge)) return undefined;
      path.push(child);
      rest = rest.slice(this.#edgeLength(child));
    }
    return path;
  }

  /** The highest node whose keys all start with `prefix`, and what it spells. */
  #below(prefix: string): [Node, string] | undefined {
    let [node, key] = [this.#root, ''];
    while (key.length < prefix.length) {
      const child = node.children.get(this.#index(prefix[key.length]));
      if (child === undefined) return undefined;
      [node, key] = [child, key + child.edge];
    }
    const isTrusted =
      key.length > prefix.length &&
      this.#mistake === 'a prefix that ends inside an edge is not compared';
    return isTrusted || key.startsWith(prefix) ? [node, key] : undefined;
  }

  /** The child that `rest` goes on to, made or split off as needed. */
  #childFor(parent: Node, rest: string): Node {
    const child = parent.children.get(this.#index(rest)) ?? newNode(rest);
    const shared = Math.max(1, sharedLength(child.edge, rest));
    let next = child;
    if (shared < child.edge.length) {
      const forgets = this.#mistake === 'an edge split starts its count from zero';
      next = newNode(rest.slice(0, shared), forgets ? 0 : child.count);
      child.edge = child.edge.slice(shared);
      next.children.set(this.#index(child.edge), child);
    }
    parent.children.set(this.#index(rest), next);
    return next;
  }

  #mergeWithOnlyChild(node: Node): void {
    if (node.children.size !== 1) return;
    if (node.held && this.#mistake !== 'merge swallows a node that holds a value') return;
    const [child] = node.children.values();
    const isSwapped = this.#mistake === 'merge joins the edges in the wrong order';
    const edge = isSwapped
      ? node.edge[0] + child.edge + node.edge.slice(1)
      : node.edge + child.edge;
    Object.assign(node, { ...child, held: child.held, edge });
  }
}
