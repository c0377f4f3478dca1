import { typeName } from '../../impls/keys/key-type.ts';
import { CannotRun } from '../../support/errors.ts';
import { methodNames } from '../methods.ts';
import { type Candidate, keyTypeNames, type LoadedCandidate } from './candidate.ts';

/** What to give in place of the value, or nothing when it is valid. */
type Rule = (value: unknown) => string | undefined;

const isFunction = (value: unknown): boolean => typeof value === 'function';
const isName = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const isArbitrary = (value: unknown): boolean =>
  isFunction(Object(value).generate) && isFunction(Object(value).shrink);

function rule(holds: (value: unknown) => boolean, fix: string): Rule {
  return (value) => (holds(value) ? undefined : fix);
}

const flag = rule((value) => typeof value === 'boolean', 'true or false');

/** A near miss of one of these is refused, since it would silently change the checks. */
const guardedRules = {
  name: rule(isName, "a name, such as 'my-map'"),
  create: rule(isFunction, 'a function that returns a new map, such as () => new MyMap()'),
  from: rule(isFunction, 'a function that builds a map from entries'),
  keyTypes: keyTypesRule,
  ordered: flag,
  storesValues: flag,
  acceptsKey: rule(isFunction, 'a function from a key to true or false'),
  acceptsValue: rule(isFunction, 'a function from a value to true or false'),
  liveIterators: flag,
  invariants: rule(isFunction, 'a function that throws when the map is broken'),
};

const rules: Record<keyof Candidate, Rule> = {
  ...guardedRules,
  values: rule(isArbitrary, 'a fast-check arbitrary, such as fc.string()'),
  snapshotIterators: flag,
  persistent: flag,
  maxSize: rule(
    (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
    'a whole number from 1',
  ),
  skip: skipRule,
  dispose: rule(isFunction, 'a function that releases a map'),
};

export const candidateDefaults = {
  keyTypes: ['string'],
  ownKeys: [],
  ordered: true,
  storesValues: true,
  liveIterators: false,
  snapshotIterators: false,
  persistent: false,
  maxSize: Infinity,
  skip: [],
  notes: [],
} satisfies Partial<LoadedCandidate>;

/** Checks each field and fills in the defaults. `where` names the candidate in a message. */
export function validateCandidate(given: unknown, where: string): LoadedCandidate {
  const refuse = (problem: string): never => {
    throw new CannotRun(`${where}: ${problem}`);
  };
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    return refuse(`the default export is ${typeName(given)}; export default { name, create }`);
  }
  const notes = unknownFieldNotes(Object.keys(given), refuse);
  const loaded: Record<string, unknown> = { ...candidateDefaults, notes };
  for (const [field, fixFor] of Object.entries(rules)) {
    const value = (given as Record<string, unknown>)[field];
    if (value === undefined && field !== 'name' && field !== 'create') continue;
    const fix = fixFor(value);
    if (fix)
      refuse(`"${field}" ${value === undefined ? 'is missing' : 'is not valid'}; give ${fix}`);
    loaded[field] = typeof value === 'function' ? value.bind(given) : value;
  }
  if (loaded.liveIterators && loaded.snapshotIterators) {
    refuse('"liveIterators" and "snapshotIterators" contradict each other; keep one');
  }
  const keyTypes = loaded.keyTypes as NonNullable<Candidate['keyTypes']>;
  return {
    ...loaded,
    keyTypes: [...new Set(keyTypes.map((type) => (typeof type === 'string' ? type : type.name)))],
    ownKeys: keyTypes.filter((type) => typeof type !== 'string'),
    from: (loaded.skip as string[]).includes('from') ? undefined : loaded.from,
  } as unknown as LoadedCandidate;
}

function keyTypesRule(types: unknown): string | undefined {
  const choices = `an array of one or more of '${keyTypeNames.join("', '")}' and { name, arbitrary, compare }`;
  if (!Array.isArray(types) || types.length === 0) return choices;
  const taken: unknown[] = [...keyTypeNames];
  for (const type of types) {
    if (keyTypeNames.includes(type)) continue;
    if (Object(type) !== type) return choices;
    if (!isName(type.name) || taken.includes(type.name)) {
      return 'each { name, arbitrary, compare } a "name" that no other key type has';
    }
    if (!isArbitrary(type.arbitrary)) return `${type.name} an "arbitrary" from fast-check`;
    if (!isFunction(type.compare)) return `${type.name} a "compare" function of two keys`;
    taken.push(type.name);
  }
  return undefined;
}

function skipRule(names: unknown): string | undefined {
  if (!Array.isArray(names)) return "an array of method names, such as ['deleteRange']";
  if (names.includes('set')) return 'methods other than set, which every check needs';
  const stray = names.findIndex((name) => !methodNames.includes(name));
  if (stray < 0) return undefined;
  const name = String(names[stray]);
  return `methods of the interface, where the nearest to "${name}" is "${nearestName(name, methodNames)}"`;
}

function unknownFieldNotes(fields: string[], refuse: (problem: string) => never): string[] {
  const outline = (field: string): string => field.toLowerCase().replace(/[s_-]/g, '');
  return fields
    .filter((field) => !Object.hasOwn(rules, field))
    .map((field) => {
      const meant = Object.keys(guardedRules).find((name) => outline(name) === outline(field));
      if (meant !== undefined && !fields.includes(meant)) {
        refuse(`there is no field "${field}"; did you mean "${meant}"?`);
      }
      const nearest = nearestName(field, Object.keys(rules));
      return `The field "${field}" is unknown, and was ignored. The nearest known one is "${nearest}".`;
    });
}

/** The name that shares the greatest part of its pairs of letters with `word` (Dice's coefficient). */
export function nearestName(word: string, names: readonly string[]): string {
  const pairsOf = (text: string): string[] =>
    [...`${text}$`.toLowerCase()].map((letter, i, all) => (all[i - 1] ?? '^') + letter);
  const wanted = pairsOf(word);
  const likeness = (name: string): number =>
    pairsOf(name).filter((pair) => wanted.includes(pair)).length / (name.length + wanted.length);
  return names.reduce((best, name) => (likeness(name) > likeness(best) ? name : best));
}
