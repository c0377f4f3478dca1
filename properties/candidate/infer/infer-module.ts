import { CannotRun } from '../../../support/errors.ts';
import { methodNames } from '../../methods.ts';
import { literal } from '../../steps/literal.ts';
import type { InferredMap } from '../candidate.ts';
import { nearestName } from '../validate.ts';
import { candidateCode } from './draft.ts';
import { type Inference, inferMap, merit } from './infer-map.ts';
import { membersOf, namesFitting, peek } from './names.ts';
import type { Library } from './trial.ts';

/** Something that a module exports, and the properties that lead to it from the namespace. */
interface Export {
  name: string;
  access: string[];
  value: unknown;
}

interface Wanted extends Pick<Library, 'attempt'> {
  /** The module, as the user named it. */
  module: string;
  exportName?: string;
}

const nextStep = 'write a candidate file, which "mapcheck init" starts for you';

/** The adapter for the export that is named, or else for the best map among them all. */
export async function inferModule(
  namespace: object,
  { module, exportName, attempt }: Wanted,
): Promise<InferredMap> {
  const all = exportsOf(namespace);
  const names = all.map(({ name }) => name);
  const listed = `it exports ${listOf(names)}`;
  const named = all.filter(({ name }) => name === exportName);
  if (exportName !== undefined && named.length === 0) {
    const nearest = names.length > 0 && nearestName(exportName, names);
    const fix = nearest ? `did you mean ${module}#${nearest}?` : nextStep;
    throw new CannotRun(`${module} has no export "${exportName}" (${listed}); ${fix}`);
  }
  const argument = exportName === undefined ? module : `${module}#${exportName}`;
  const maps: [Export, Inference][] = [];
  let obstacle: string | undefined;
  for (const item of exportName === undefined ? all.filter(looksLikeMap) : named) {
    const local = localName(item);
    if (isCandidate(item.value)) {
      return { access: item.access, local, code: `export default ${local};\n` };
    }
    const found = await inferMap({ value: item.value, local, attempt });
    if (typeof found === 'string') obstacle ??= found;
    else if (maps.push([item, found]) && item.name === 'default') break;
  }
  if (maps.length === 0) {
    const cause = exportName === undefined ? [listed, obstacle ?? []].flat().join('; ') : obstacle;
    const fix =
      exportName === undefined ? `name a class as ${module}#NAME, or ${nextStep}` : nextStep;
    throw new CannotRun(`found no map in ${argument}: ${cause}; ${fix}`);
  }
  const [[chosen, { draft, mismatches, notes }], ...others] = maps.sort(
    ([, a], [, b]) => merit(b) - merit(a),
  );
  if (others.length > 0) {
    const rest = listOf(others.map(([{ name }]) => name));
    notes.unshift(`${chosen.name} was taken for the map. Name another as ${module}#NAME: ${rest}.`);
  }
  const matches = methodNames.flatMap((method) => {
    const call = draft.matches[method]?.call;
    return call === undefined ? [] : [{ method, call }];
  });
  return {
    access: chosen.access,
    local: localName(chosen),
    code: candidateCode(draft, literal(argument)),
    findings: { from: draft.construct, matches, mismatches, notes },
  };
}

/** The default comes first. Node shows only some of a CommonJS module's exports in its namespace. */
function exportsOf(namespace: object): Export[] {
  const outer = peek(namespace, 'default');
  const inner = peek(outer, 'default');
  const fieldsOf = (object: unknown, access: string[]): Export[] =>
    Object.keys(Object(object) === object ? Object(object) : {})
      .filter((name) => /^[a-z$][\w$]*$/i.test(name) && name !== 'default')
      .map((name) => ({ name, access: [...access, name], value: peek(object, name) }));
  const main = inner
    ? { access: ['default', 'default'], value: inner }
    : { access: ['default'], value: outer };
  const isMain =
    typeof main.value === 'function' || isCandidate(main.value) || hasFactory(main.value);
  const all = [
    ...(isMain ? [{ name: 'default', ...main }] : []),
    ...fieldsOf(namespace, []),
    ...fieldsOf(outer, ['default']),
  ];
  return all.filter(({ name }, i) => all.findIndex((other) => other.name === name) === i);
}

function isCandidate(value: unknown): boolean {
  return typeof value === 'object' && typeof peek(value, 'name') === 'string' && hasFactory(value);
}

function hasFactory(value: unknown): boolean {
  return ['create', 'empty'].some((name) => typeof peek(value, name) === 'function');
}

/** Trying an export calls it, so a function that gives no sign of being a map is left alone. */
function looksLikeMap({ name, value }: Export): boolean {
  if (typeof value !== 'function' && !hasFactory(value)) return false;
  const hasSetter = namesFitting('set', membersOf(peek(value, 'prototype'))).length > 0;
  const isMapName = /(map|tree|trie|[a-z]set|dict|dictionary|skiplist)$/i.test(name);
  return name === 'default' || hasSetter || isMapName;
}

/** A name for the export that hides nothing which the adapter's code uses. */
function localName({ name, value }: Export): string {
  const own = name === 'default' ? String(peek(value, 'name')) : name;
  const isFree =
    /^([A-Z]\w{2,}|create[A-Z]\w+)$/.test(own) && own !== 'Adapter' && !(own in globalThis);
  if (isFree) return own;
  return membersOf(peek(value, 'prototype')).length > 0 ? 'Library' : 'library';
}

function listOf(names: string[]): string {
  const more = names.length > 12 ? ` and ${names.length - 12} more` : '';
  return names.length === 0 ? 'nothing' : names.slice(0, 12).join(', ') + more;
}
