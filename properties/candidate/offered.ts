import { type MethodName, methodNames, methodsWhere } from '../methods.ts';
import type { LoadedCandidate } from './candidate.ts';

export { type MethodName, methodNames };
export const prefixMethods = methodsWhere(({ needs }) => needs === 'prefixes');

/** The part of the interface that one of the candidate's maps has. */
export function offeredMethods(candidate: LoadedCandidate, map: object): MethodName[] {
  const members = map as Record<PropertyKey, unknown>;
  return methodNames.filter((name) => {
    if (candidate.skip.includes(name)) return false;
    if (name === 'from') return candidate.from !== undefined;
    if (name === 'size') return hasSize(map);
    const keys = name === 'iterator' ? [Symbol.iterator, Symbol.asyncIterator] : [name];
    return keys.some((key) => typeof members[key] === 'function');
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
