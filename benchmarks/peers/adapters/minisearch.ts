import type { Entry } from '../../../impls/interface.ts';
import type { Candidate } from '../../../properties/candidate/candidate.ts';
import { quietDelete } from '../../workloads/script.ts';
import { loadLibrary } from '../library.ts';

type MinisearchEntries = Iterable<Entry<string, unknown>>;

interface MinisearchTree extends Omit<Map<string, unknown>, 'forEach'> {
  atPrefix(prefix: string): MinisearchTree;
  forEach(visit: (key: string, value: unknown) => void): void;
}

const SearchableMap = loadLibrary<new () => MinisearchTree>('minisearch/SearchableMap');

class MinisearchAdapter {
  readonly tree = new SearchableMap();

  /** The library's `delete` does not say whether the key was there. */
  delete(key: string): boolean {
    const wasStored = this.tree.has(key);
    this.tree.delete(key);
    return wasStored;
  }

  [quietDelete](key: string): void {
    this.tree.delete(key);
  }

  get size(): number {
    return this.tree.size;
  }
  set(key: string, value: unknown): void {
    this.tree.set(key, value);
  }
  get(key: string): unknown {
    return this.tree.get(key);
  }
  has(key: string): boolean {
    return this.tree.has(key);
  }
  clear(): void {
    this.tree.clear();
  }
  entries(): MinisearchEntries {
    return this.tree.entries();
  }
  keys(): Iterable<string> {
    return this.tree.keys();
  }
  values(): Iterable<unknown> {
    return this.tree.values();
  }
  [Symbol.iterator](): Iterator<Entry<string, unknown>> {
    return this.tree[Symbol.iterator]();
  }
  forEach(visit: (value: unknown, key: string) => void): void {
    this.tree.forEach((key, value) => {
      visit(value, key);
    });
  }
  withPrefix(prefix: string): MinisearchEntries {
    return this.tree.atPrefix(prefix).entries();
  }
}

export default {
  name: 'minisearch',
  create: () => new MinisearchAdapter(),
  ordered: false,
} satisfies Candidate;
