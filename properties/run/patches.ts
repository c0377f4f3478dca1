interface Patch {
  owner: object;
  name: PropertyKey;
  standard: PropertyDescriptor | undefined;
  patched: PropertyDescriptor | undefined;
}

const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;
const classes = [Object, Array, String, Number, Map, Set, RegExp, Function];
const owners: object[] = [Math, JSON, ...classes, ...classes.map((Class) => Class.prototype)];

/** The standard members that the candidate replaced. They are in force only while it is called. */
const patches: Patch[] = [];

// Only loops and captured functions are used below, since any method may have been replaced.

function put(patch: Patch, side: 'standard' | 'patched'): void {
  const descriptor = patch[side];
  if (descriptor === undefined) deleteProperty(patch.owner, patch.name);
  else defineProperty(patch.owner, patch.name, descriptor);
}

function switchTo(side: 'standard' | 'patched'): void {
  for (let i = 0; i < patches.length; i++) put(patches[i], side);
}

function describe(owner: object, name: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(owner, name);
  return descriptor && ({ __proto__: null, ...descriptor } as PropertyDescriptor);
}

/**
 * Remembers the standard library as it is now. The returned function puts back whatever has been
 * replaced since, such as `Array.prototype.find`, and keeps it for `withPatches`. Added members
 * stay, but for those on `Object.prototype`, which every object would seem to have.
 */
export function watchForPatches(): () => void {
  const standard: Patch[] = [];
  const remember = (owner: object, name: PropertyKey): void => {
    standard.push({ owner, name, standard: describe(owner, name), patched: undefined });
  };
  for (const owner of owners) for (const name of ownKeys(owner)) remember(owner, name);
  for (const { name } of classes) remember(globalThis, name);
  const everyObject = Object.prototype;
  const standardNames = new Set(ownKeys(everyObject));
  return () => {
    for (let i = 0; i < standard.length; i++) keepIfChanged(standard[i]);
    for (const name of ownKeys(everyObject)) {
      if (standardNames.has(name)) continue;
      keepIfChanged({ owner: everyObject, name, standard: undefined, patched: undefined });
    }
  };
}

function keepIfChanged(member: Patch): void {
  const now = describe(member.owner, member.name);
  const before = member.standard;
  if (now?.value === before?.value && now?.get === before?.get) return;
  const patch = { ...member, patched: now };
  patches[patches.length] = patch;
  put(patch, 'standard');
}

/** Calls the candidate, with the standard library as the candidate left it. */
export function withPatches<T>(call: () => T): T {
  if (patches.length === 0) return call();
  switchTo('patched');
  try {
    return call();
  } finally {
    switchTo('standard');
  }
}

/** For after a call that was stopped part-way, which runs no `finally`. */
export function liftPatches(): void {
  switchTo('standard');
}
