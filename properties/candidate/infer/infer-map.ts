import { type MethodName, methods } from '../../methods.ts';
import { type Draft, type Mismatch, mismatchText } from './draft.ts';
import { writeBodies } from './forms.ts';
import { Matcher } from './match.ts';
import { membersOf, namesFitting, peek } from './names.ts';
import { conventions, numbers, wideCharacters, words } from './probes.ts';
import { type Library, type Probe, Trial } from './trial.ts';

/** What one export can do as a map. */
export interface Inference {
  draft: Draft;
  mismatches: Mismatch[];
  notes: string[];
}

/** The library's own order is tried first, since that is how most people use it. */
const constructorArguments = [
  '',
  'keyType.compare',
  '[]',
  'undefined, keyType.compare',
  '[], keyType.compare',
  '{ compare: keyType.compare, comparator: keyType.compare }',
  '(a, b) => keyType.compare(a, b) < 0',
];

/** Higher is better: values, then order, then more methods, more key types and fewer limits. */
export function merit({ draft }: Inference): number {
  const { storesValues, ordered, matches, keyTypes, acceptsKey } = draft;
  const breadth = Object.keys(matches).filter((name) => name !== 'from').length;
  const shape = Number(storesValues) * 1000 + Number(ordered) * 10;
  return shape + breadth * 10 + keyTypes.length * 2 - acceptsKey.length;
}

/** The best way to use a class or a factory as a map, or else a sentence on why there is none. */
export async function inferMap(library: Library): Promise<Inference | string> {
  let best: Inference | undefined;
  const obstacles: string[] = [];
  for (const construct of constructions(library)) {
    // Once one way works, only a comparator that is really used can improve on it.
    const found = await inferWith(library, construct, best !== undefined);
    if (typeof found === 'string') obstacles.push(found);
    else if (!best || merit(found) > merit(best)) best = found;
    if (best?.draft.ordered && best.draft.keyTypes.length > 1 && !best.draft.acceptsKey.length)
      break;
  }
  const furthest = obstacles.find((text) => !text.includes(' threw ')) ?? obstacles[0];
  return best ?? furthest ?? `${library.local} is no class or function`;
}

function constructions({ value: library, local }: Library): string[] {
  const source = typeof library === 'function' ? Function.prototype.toString.call(library) : '';
  const isClass = membersOf(peek(library, 'prototype')).length > 0 || /^class\b/.test(source);
  const statics = ['empty', 'create'].filter((name) => typeof peek(library, name) === 'function');
  const callees = [
    ...(typeof library === 'function' ? [...(isClass ? [] : [local]), `new ${local}`] : []),
    ...statics.map((name) => `${local}.${name}`),
  ];
  return constructorArguments.flatMap((args) => callees.map((callee) => `${callee}(${args})`));
}

async function inferWith(
  library: Library,
  call: string,
  mustCompare: boolean,
): Promise<Inference | string> {
  const blank: Draft = {
    construct: call,
    isAsync: false,
    persistent: false,
    storesValues: true,
    ordered: true,
    keyTypes: [],
    matches: {},
    acceptsKey: [],
    acceptsValue: [],
  };
  let sample: object;
  try {
    const [adapter] = await new Trial(library, blank, words).filled(0, 'set');
    sample = adapter.map;
    if (sample instanceof Promise) blank.construct = `await ${call}`;
    sample = Object(await sample);
  } catch (error) {
    return `${call} threw ${String(error).slice(0, 120)}`;
  }
  const setters = namesFitting('set', membersOf(sample));
  const own = membersOf(sample).filter((name) => typeof peek(sample, name) === 'function');
  const calls = setters.filter((name) => own.includes(name));
  let obstacle: string | undefined;
  for (const args of ['key, value', '[key, value]', 'key']) {
    for (const setter of calls.map((name) => `${name}(${args})`)) {
      for (const probe of [words, numbers]) {
        const start = { ...blank, storesValues: args !== 'key' };
        for (const draft of await draftsFor(library, start, setter, probe, mustCompare)) {
          if (draft.isAsync && own.includes('close')) draft.dispose = 'map.close()';
          const matcher = new Matcher(library, sample, draft, probe);
          const isReadable = await matcher.matchAll();
          const wrong = isReadable ? await matcher.addsTwice() : matcher.mismatches[0];
          if (isReadable && !wrong) return withLimits(library, matcher, probe);
          if (wrong) obstacle ??= `after ${setter} on ${call}, ${mismatchText(wrong)}`;
        }
      }
    }
  }
  const lacks = setters.length > 0 ? 'read back a key' : 'store a key, such as set or insert';
  const has = own.length > 0 ? ` (it has ${own.slice(0, 12).join(', ')})` : '';
  return obstacle ?? `${call} has no method to ${lacks}${has}`;
}

/** Drafts that have only `set`. Its answer shows whether the map is asynchronous, or may be persistent. */
async function draftsFor(
  library: Library,
  start: Draft,
  call: string,
  probe: Probe,
  mustCompare: boolean,
): Promise<Draft[]> {
  const set = { call, body: `const it = this.map.${call};\nit?.catch?.(() => {});\nreturn [it];` };
  const trial = new Trial(library, { ...start, matches: { set } }, probe);
  try {
    const [adapter] = await trial.filled(1, 'set');
    const [answer] = (await trial.ask(adapter, 'set', [probe.stored[1], 'v'])) as unknown[];
    const isAsync = typeof peek(answer, 'then') === 'function';
    const isNewMap =
      answer !== adapter.map && typeof peek(answer, call.replace(/\(.*/, '')) === 'function';
    if (mustCompare && !trial.hasCompared && !isNewMap) return [];
    return (isNewMap ? [false, true] : [false]).map((persistent) => {
      const draft = { ...structuredClone(start), keyTypes: [probe.keyType], isAsync, persistent };
      return { ...draft, matches: { set: { call, body: writeBodies(draft, 'set', call)[0] } } };
    });
  } catch {
    return [];
  }
}

/** Adds the other key type, and what the library leaves out by design. */
async function withLimits(library: Library, matcher: Matcher, probe: Probe): Promise<Inference> {
  const { draft, mismatches } = matcher;
  const notes: string[] = [];
  const refute = async (
    other: Probe,
    { withWrites = false } = {},
  ): Promise<Mismatch | undefined> => {
    const trial = new Trial(library, draft, other);
    for (const name of Object.keys(draft.matches) as MethodName[]) {
      const { writes, takes, needs } = methods[name];
      if (writes && !(withWrites && takes === 'key')) continue;
      if (needs === 'prefixes' && other.keyType === 'number') continue;
      const wrong = await trial.refute(name);
      if (wrong) return wrong;
    }
    return undefined;
  };
  const isText = probe === words;
  if (isText) {
    const asUtf16 = await refute({ ...wideCharacters, keyType: 'string' });
    if (asUtf16 && !(await refute(wideCharacters))) draft.keyTypes = ['utf8'];
    else if (!(await refute(numbers, { withWrites: true }))) draft.keyTypes.push('number');
  }
  const settled = new Set<string>(isText ? [] : ['acceptsKey']);
  if (!draft.storesValues) settled.add('acceptsValue');
  for (const { field, what, condition, ifRefused, isBroad, ...convention } of conventions) {
    if (settled.has(field) || (condition === 'key.isWellFormed()' && draft.keyTypes[0] === 'utf8'))
      continue;
    const odd = { ...probe, ...convention.probe };
    const wrong = await refute(odd, { withWrites: field === 'acceptsValue' });
    if (!wrong || (ifRefused && wrong.expected !== 'no error')) continue;
    const isForText = field === 'acceptsKey' && draft.keyTypes.includes('number');
    draft[field].push(isForText ? `(typeof key !== 'string' || ${condition})` : condition);
    notes.push(
      `${what} left out (${field}): with ${field === 'acceptsKey' ? 'such a key' : 'such a value'} stored, ${mismatchText(wrong)}.`,
    );
    if (isBroad) settled.add(field);
  }
  return { draft, mismatches, notes };
}
