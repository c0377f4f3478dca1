import { respelled, spellingOf } from '../steps/key-kinds.ts';
import { keysIn, type Step, withKeys } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';
import { type Atom, atomCost, atomsIn, letters, plainName, sortedAtoms } from './simpler.ts';

/** An atom is replaced everywhere at once, so that equal keys stay equal. */
function replaced(steps: readonly Step[], replace: (atom: Atom) => Atom): Step[] {
  const replacePart = (part: unknown): unknown => {
    const spelling = spellingOf(part);
    return spelling === undefined
      ? replace(part as Atom)
      : respelled(part, replace(spelling) as string);
  };
  return steps.map((step) =>
    withKeys(step, (key) => (Array.isArray(key) ? key.map(replacePart) : replacePart(key))),
  );
}

function replacedStrings({ steps }: Shrinker, replace: (text: string) => string): Step[] {
  return replaced(steps, (atom) => (typeof atom === 'string' ? replace(atom) : atom));
}

const stringsOf = ({ steps }: Shrinker): string[] => sortedAtoms(steps, 'string') as string[];

/** Renames the keys to a, b, c or 1, 2, 3 in the same order. It works where only order matters. */
export async function renameKeys(shrinker: Shrinker): Promise<void> {
  for (const type of shrinker.domain.kind.shape === 'own' ? [] : ['string', 'number', 'bigint']) {
    const atoms = sortedAtoms(shrinker.steps, type);
    const names = new Map(atoms.map((atom, i) => [atom, plainName(type, i, atoms.length)]));
    if (atoms.length > 0)
      await shrinker.accepts(replaced(shrinker.steps, (atom) => names.get(atom) ?? atom));
  }
}

/** Shortens and simplifies keys whose spelling matters. */
export async function simplifyKeys(shrinker: Shrinker): Promise<void> {
  if (shrinker.domain.kind.shape === 'own') return simplifyOwnKeys(shrinker);
  await dropColumns(shrinker);
  await renameUnits(shrinker);
  const atoms = new Set(atomsIn(shrinker.steps));
  if (atoms.size > 40) return;
  for (const atom of atoms) {
    await shrinker.descend(atom, simplerAtoms, (old, simpler) =>
      replaced(shrinker.steps, (other) => (other === old ? simpler : other)),
    );
  }
  // Each step's key apart from its equals, as a query that only happens to be stored.
  for (let i = 0; i < shrinker.steps.length && shrinker.steps.length <= 12; i++) {
    const step = shrinker.steps[i];
    const [atom = 1] = atomsIn([step]);
    await shrinker.acceptsAny(simplerAtoms(atom).slice(0, 8), (simpler) => {
      const [changed] = replaced([step], (other) => (other === atom ? simpler : other));
      return shrinker.steps.with(i, changed);
    });
  }
}

/** The user's arbitrary knows how its keys shrink. */
async function simplifyOwnKeys(shrinker: Shrinker): Promise<void> {
  const keys = new Set(shrinker.steps.flatMap(keysIn));
  for (const key of keys.size > 40 ? [] : keys) {
    await shrinker.descend(
      key,
      (old) => shrinker.domain.ownKeys?.simpler(old) ?? [],
      (old, simpler) =>
        shrinker.steps.map((step) => withKeys(step, (other) => (other === old ? simpler : other))),
    );
  }
}

/** Cuts the same positions out of every string, which keeps shared prefixes shared. */
async function dropColumns(shrinker: Shrinker): Promise<void> {
  const longest = (): number =>
    stringsOf(shrinker).reduce((most, text) => Math.max(most, text.length), 0);
  const cut = (start: number, end: number): Step[] =>
    replacedStrings(shrinker, (text) => text.slice(0, start) + text.slice(end) || text.slice(0, 1));
  if (longest() <= 64) return shrinker.leaveOut(longest, cut);
  // Trying each position of a very long key would take too long, so cuts go at either end.
  for (let width = 2 ** Math.floor(Math.log2(longest() - 1)); width >= 1; width /= 2) {
    await shrinker.acceptsAny([0, Math.max(0, longest() - width)], (start) =>
      cut(start, start + width),
    );
  }
}

/** Turns code units into letters: all at once in the same order, or else one by one. */
async function renameUnits(shrinker: Shrinker): Promise<void> {
  const unitsInUse = (): string[] => [...new Set(stringsOf(shrinker).join('').split(''))].sort();
  const renamed = (names: Map<string, string>): Step[] =>
    replacedStrings(shrinker, (text) => text.replace(/./gs, (unit) => names.get(unit) ?? unit));
  const units = unitsInUse();
  // Where there are too many for the alphabet, a block of neighbouring units still prints as a loop.
  const first = units.length <= letters.length ? 0x61 : units.length <= 75 ? 0x30 : 0;
  const block = new Map(units.map((unit, i) => [unit, String.fromCharCode(first + i)]));
  if ((await shrinker.accepts(renamed(block))) || units.length > letters.length) return;
  for (const unit of units) {
    const fresh = letters.find((letter) => !unitsInUse().includes(letter)) ?? 'z';
    await shrinker.acceptsAny(new Set(['a', fresh, 'b', 'z']), (letter) =>
      renamed(new Map([[unit, letter]])),
    );
  }
}

export function simplerAtoms(atom: Atom): Atom[] {
  const limit = atomCost(atom);
  return [...new Set(alternatives(atom))].filter((other) => atomCost(other) < limit);
}

function alternatives(atom: Atom): Atom[] {
  if (typeof atom === 'bigint') return [1n, 2n, 3n, 0n, -1n, -atom, atom / 2n];
  if (typeof atom === 'number') {
    const rounded = [1, 2, 4, 8].map((digits) => Number(atom.toPrecision(digits)));
    const halved = [Math.trunc(atom), Math.trunc(atom / 2)];
    return [1, 2, 3, 4, 10, 0, -1, -2, 0.5, 1.5, -atom, ...halved, ...rounded];
  }
  const { length } = atom;
  const cuts = [length >> 1, length >> 3, length >> 6, length >> 10, 2, 1].flatMap((width) => [
    atom.slice(width),
    atom.slice(0, length - width),
  ]);
  const places = Array.from({ length: length > 24 ? 0 : length }, (_, i) => i);
  const edits = ['', 'a', 'b', 'z'].flatMap((by) =>
    places.map((i) => atom.slice(0, i) + by + atom.slice(i + 1)),
  );
  return ['a', 'b', 'c', 'z', 'aa', 'ab', 'a'.repeat(length), ...cuts, ...edits];
}
