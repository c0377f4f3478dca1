import { keysIn, type Step, withKeys } from '../steps/step.ts';
import type { Shrinker } from './shrinker.ts';

/** A key, or one part of a tuple. Each is replaced everywhere at once, so equal keys stay equal. */
type Atom = string | number | bigint;

const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const ascending = (a: Atom, b: Atom): number => (a < b ? -1 : Number(a > b));

function atomsOf(shrinker: Shrinker): Atom[] {
  const atoms = shrinker.steps.flatMap(keysIn).flat() as Atom[];
  return [...new Set(atoms)].sort(ascending);
}

function stringsOf(shrinker: Shrinker): string[] {
  return atomsOf(shrinker).filter((atom) => typeof atom === 'string');
}

function replaced(shrinker: Shrinker, replace: (atom: Atom) => Atom): Step[] {
  return shrinker.steps.map((step) =>
    withKeys(step, (key) => (Array.isArray(key) ? key.map(replace) : replace(key as Atom))),
  );
}

function replacedStrings(shrinker: Shrinker, replace: (text: string) => string): Step[] {
  return replaced(shrinker, (atom) => (typeof atom === 'string' ? replace(atom) : atom));
}

/** Renames the keys to a, b, c or 1, 2, 3 in the same order. It works where only order matters. */
export async function renameKeys(shrinker: Shrinker): Promise<boolean> {
  let isPlain = true;
  for (const type of ['string', 'number', 'bigint']) {
    const atoms = atomsOf(shrinker).filter((atom) => typeof atom === type);
    const names = new Map(atoms.map((atom, i) => [atom, plainName(type, i, atoms.length)]));
    if (atoms.every((atom) => names.get(atom) === atom)) continue;
    if (!(await shrinker.accepts(replaced(shrinker, (atom) => names.get(atom) ?? atom))))
      isPlain = false;
  }
  return isPlain;
}

function plainName(type: string, index: number, count: number): Atom {
  if (type !== 'string') return type === 'number' ? index + 1 : BigInt(index + 1);
  return count <= letters.length ? letters[index] : `k${10 ** String(count).length + index}`;
}

/** Shortens and simplifies keys whose spelling matters. */
export async function simplifyKeys(shrinker: Shrinker): Promise<void> {
  await dropColumns(shrinker);
  await renameUnits(shrinker);
  if (atomsOf(shrinker).length > 40) return;
  for (const original of atomsOf(shrinker)) await simplifyAtom(shrinker, original);
  await dropLoneKeys(shrinker);
}

/** Cuts the same positions out of every string, which keeps shared prefixes shared. */
function dropColumns(shrinker: Shrinker): Promise<void> {
  const longest = (): number =>
    stringsOf(shrinker).reduce((most, text) => Math.max(most, text.length), 0);
  const cut = (start: number, end: number): Step[] =>
    replacedStrings(shrinker, (text) => text.slice(0, start) + text.slice(end) || text.slice(0, 1));
  return longest() > 64 ? shortenFront(shrinker, longest(), cut) : shrinker.leaveOut(longest, cut);
}

/** Trying each position of a very long key would take too long, so cuts go at either end. */
async function shortenFront(
  shrinker: Shrinker,
  longest: number,
  cut: (start: number, end: number) => Step[],
): Promise<void> {
  for (let width = 2 ** Math.floor(Math.log2(longest)); width >= 1; width /= 2) {
    if (width >= longest) continue;
    const isCut =
      (await shrinker.accepts(cut(0, width))) ||
      (await shrinker.accepts(cut(longest - width, longest)));
    if (isCut) longest -= width;
  }
}

/** Turns code units into letters: all at once in the same order, or else one by one. */
async function renameUnits(shrinker: Shrinker): Promise<void> {
  const unitsInUse = (): string[] => [...new Set(stringsOf(shrinker).join('').split(''))].sort();
  const rename = (names: Map<string, string>): Promise<boolean> =>
    shrinker.accepts(
      replacedStrings(shrinker, (text) => text.replace(/./gs, (unit) => names.get(unit) ?? unit)),
    );
  const units = unitsInUse();
  if (units.length > letters.length) {
    // Too many for the alphabet. A block of neighbouring units can still be printed as a loop.
    const block = units.map((_, i) => String.fromCharCode(units.length <= 75 ? 0x30 + i : i));
    if (units.some((unit, i) => unit !== block[i])) {
      await rename(new Map(units.map((unit, i) => [unit, block[i]])));
    }
    return;
  }
  if (units.every((unit, i) => unit === letters[i])) return;
  if (await rename(new Map(units.map((unit, i) => [unit, letters[i]])))) return;
  for (const unit of units) {
    const fresh = letters.find((letter) => !unitsInUse().includes(letter)) ?? 'z';
    for (const letter of new Set(['a', fresh, 'b', 'z'])) {
      if (unitCost(letter) < unitCost(unit) && (await rename(new Map([[unit, letter]])))) break;
    }
  }
}

function unitCost(unit: string): number {
  const index = letters.indexOf(unit);
  return index >= 0 ? 100 + index : 300 + unit.charCodeAt(0) / 1000;
}

/** Lower is simpler. A falsy key costs more than a short one, so it stays only where it is needed. */
function cost(atom: Atom): number {
  if (typeof atom === 'string') {
    return atom === '' ? 290 : atom.split('').reduce((sum, unit) => sum + unitCost(unit), 0);
  }
  const size = Math.abs(Number(atom));
  const oddness =
    (atom > 0 ? 0 : 1e4) + (Number.isInteger(size) ? 0 : 2e4 + String(atom).length * 1100);
  return oddness + Math.min(1025, Math.log2(size + 1));
}

async function simplifyAtom(shrinker: Shrinker, original: Atom): Promise<void> {
  let atom = original;
  for (let turns = 0, improved = true; improved && turns < 100; turns++) {
    improved = false;
    const current = atom;
    for (const simpler of simplerAtoms(current)) {
      improved = await shrinker.accepts(
        replaced(shrinker, (other) => (other === current ? simpler : other)),
      );
      if (!improved) continue;
      atom = simpler;
      break;
    }
  }
}

/** Simplifies each step's key apart from its equals, as a query that only happens to be stored. */
async function dropLoneKeys(shrinker: Shrinker): Promise<void> {
  for (let i = 0; i < shrinker.steps.length && shrinker.steps.length <= 12; i++) {
    const step = shrinker.steps[i];
    const [key] = keysIn(step) as Atom[];
    if (step.method === 'from' || key === undefined || Array.isArray(key)) continue;
    for (const simpler of simplerAtoms(key).slice(0, 8)) {
      if (
        await shrinker.acceptsAt(
          i,
          withKeys(step, (other) => (other === key ? simpler : other)),
        )
      )
        break;
    }
  }
}

function simplerAtoms(atom: Atom): Atom[] {
  const limit = cost(atom);
  return [...new Set(alternatives(atom))].filter((other) => cost(other) < limit);
}

function alternatives(atom: Atom): Atom[] {
  if (typeof atom === 'bigint') return [1n, 2n, 3n, 0n, -1n, -atom, atom / 2n];
  if (typeof atom === 'number') {
    const rounded = [1, 2, 4, 8].map((digits) => Number(atom.toPrecision(digits)));
    return [
      1,
      2,
      3,
      4,
      10,
      0,
      -1,
      -2,
      0.5,
      1.5,
      -atom,
      Math.trunc(atom),
      Math.trunc(atom / 2),
      ...rounded,
    ];
  }
  const { length } = atom;
  const cuts = [length >> 1, length >> 3, 1].flatMap((width) => [
    atom.slice(width),
    atom.slice(0, length - width),
  ]);
  const places = Array.from({ length: length > 24 ? 0 : length }, (_, i) => i);
  const edits = ['', 'a', 'b', 'z'].flatMap((by) =>
    places.map((i) => atom.slice(0, i) + by + atom.slice(i + 1)),
  );
  return ['a', 'b', 'c', 'z', 'aa', 'ab', 'a'.repeat(length), ...cuts, ...edits];
}
