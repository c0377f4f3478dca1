import type { KeyType } from '../../impls/keys/key-type.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import type { mapClass } from '../../impls/registry.ts';
import { type KeyTypeName, keyTypeNames, type LoadedCandidate } from './candidate.ts';
import { candidateDefaults } from './validate.ts';

type BuiltInClass = ReturnType<typeof mapClass>;

/** A class with the whole interface, as a candidate that is held to all of it. */
export function builtInCandidate(name: string, Class: BuiltInClass): LoadedCandidate {
  let keyTypes: KeyTypeName[] | undefined;
  return {
    ...candidateDefaults,
    name,
    create: (keyType) => new Class(keyType),
    from: (entries, keyType) => new Class(keyType, entries),
    // Asked only on demand, so that a timed process never shows the class a second key type.
    get keyTypes() {
      keyTypes ??= keyTypeNames.filter((type) => type !== 'custom' || takesCustomOrder(Class));
      return keyTypes;
    },
    liveIterators: true,
    invariants: (map) => (map as InstanceType<BuiltInClass>).checkInvariants(),
    builtIn: {
      className: Class.name,
      maxKeyLength: Class.maxKeyLength ?? Infinity,
      build: (keyType, entries, nodeSize) => new Class(keyType, entries, { nodeSize }),
    },
  };
}

function takesCustomOrder(Class: BuiltInClass): boolean {
  const unencoded: KeyType<string> = { ...stringKeys, name: 'custom', encoding: undefined };
  try {
    new Class(unencoded);
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
