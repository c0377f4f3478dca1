/** One of `count` machines that share a run. `index` starts at 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The items that fall to this shard. Every shard must be given the same list. */
export function shareOf<T>(items: readonly T[], shard: Shard | undefined): T[] {
  return items.filter((_, i) => shard === undefined || i % shard.count === shard.index - 1);
}
