import type { LoadedCandidate } from './candidate.ts';

/** The methods that need string keys. */
export const prefixMethods = [
  'withPrefix',
  'hasPrefix',
  'countPrefix',
  'deletePrefix',
  'longestPrefixOf',
  'prefixesOf',
] as const;

/** The interface, in the order in which reports list it. `iterator` is `[Symbol.iterator]`. */
export const methodNames = [
  ...(['set', 'get', 'has', 'delete', 'size', 'clear', 'clone', 'from'] as const),
  ...(['entries', 'keys', 'values', 'forEach', 'iterator'] as const),
  ...(['first', 'last', 'floor', 'ceiling', 'lower', 'higher', 'rank', 'at'] as const),
  ...(['range', 'count', 'deleteRange'] as const),
  ...prefixMethods,
] as const;
export type MethodName = (typeof methodNames)[number];

/** The part of the interface that one of the candidate's maps has. */
export function offeredMethods(candidate: LoadedCandidate, map: object): MethodName[] {
  const members = map as Record<PropertyKey, unknown>;
  return methodNames.filter((name) => {
    if (name === 'from') return candidate.from !== undefined;
    if (name === 'size') return hasSize(map);
    return typeof members[name === 'iterator' ? Symbol.iterator : name] === 'function';
  });
}

function hasSize(map: { size?: unknown }): boolean {
  try {
    return map.size !== undefined;
  } catch {
    // It is there, and the first step that reads it reports the error.
    return true;
  }
}
