import { typeName } from '../../impls/keys/key-type.ts';
import { CannotRun } from '../../support/errors.ts';
import {
  type Candidate,
  type KeyTypeName,
  keyTypeNames,
  type LoadedCandidate,
} from './candidate.ts';

type Rule = [holds: (value: unknown) => boolean, fix: string];

const isFunction = (value: unknown): boolean => typeof value === 'function';
const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const rules: Record<keyof Candidate, Rule> = {
  name: [(value) => typeof value === 'string' && value.trim() !== '', "a name, such as 'my-map'"],
  create: [isFunction, 'a function that returns a new map, such as () => new MyMap()'],
  from: [isFunction, 'a function that builds a map from entries'],
  keyTypes: [
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((name) => keyTypeNames.includes(name)),
    `an array of one or more of '${keyTypeNames.join("', '")}'`,
  ],
  ordered: flag,
  storesValues: flag,
  acceptsKey: [isFunction, 'a function from a key to true or false'],
  acceptsValue: [isFunction, 'a function from a value to true or false'],
  liveIterators: flag,
  invariants: [isFunction, 'a function that throws when the map is broken'],
};

/** Checks each field and fills in the defaults. `where` names the candidate in a message. */
export function validateCandidate(given: unknown, where: string): LoadedCandidate {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new CannotRun(
      `${where}: the default export is ${typeName(given)}; export default { name, create }`,
    );
  }
  const fields = given as Record<string, unknown>;
  refuseMisspelling(Object.keys(fields), where);
  for (const [field, [holds, fix]] of Object.entries(rules)) {
    const value = fields[field];
    const required = field === 'name' || field === 'create';
    if (value === undefined ? !required : holds(value)) continue;
    const cause = value === undefined ? 'is missing' : 'is not valid';
    throw new CannotRun(`${where}: "${field}" ${cause}; give ${fix}`);
  }
  return withDefaults(given as Candidate<object, unknown>);
}

/** Other fields are the author's own business, but a near miss would silently change the checks. */
function refuseMisspelling(fields: string[], where: string): void {
  const outline = (field: string): string => field.toLowerCase().replace(/[s_-]/g, '');
  for (const field of fields.filter((name) => !Object.hasOwn(rules, name))) {
    const meant = Object.keys(rules).find((name) => outline(name) === outline(field));
    if (meant !== undefined && !fields.includes(meant)) {
      throw new CannotRun(`${where}: there is no field "${field}"; did you mean "${meant}"?`);
    }
  }
}

function withDefaults(given: Candidate<object, unknown>): LoadedCandidate {
  return {
    name: given.name,
    create: given.create.bind(given),
    from: given.from?.bind(given),
    keyTypes: [...new Set((given.keyTypes ?? ['string']) as KeyTypeName[])],
    ordered: given.ordered ?? true,
    storesValues: given.storesValues ?? true,
    acceptsKey: given.acceptsKey?.bind(given),
    acceptsValue: given.acceptsValue?.bind(given),
    liveIterators: given.liveIterators ?? false,
    invariants: given.invariants?.bind(given),
  };
}
