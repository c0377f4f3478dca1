/** The items whose identities are the same as JSON, together, in the order of their first. */
export function groupBy<T>(items: readonly T[], identity: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(identity(item));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return [...groups.values()];
}
