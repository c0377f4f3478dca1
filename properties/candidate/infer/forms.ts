// The ways in which a library's member might carry out a method: first how to call it, and then,
// from one of its answers, how to read it.

import { isLazy, isListed, type MethodName, methods } from '../../methods.ts';
import type { Pair } from '../../oracle.ts';
import { type Draft, type Match, parametersOf, settled } from './draft.ts';
import { membersOf, peek, unlessItThrows } from './names.ts';

/** One way to call a member. */
export interface CallForm {
  /** What follows `this.map.`. */
  call: string;
  /** The body that gives the library's own answer, or for a scan its items. */
  raw: string;
  /** The bodies worth trying, given the right answer and the raw one to the same call. */
  bodies(expected: unknown, actual: unknown): string[];
}

export function callForms(
  draft: Draft,
  method: MethodName,
  name: string,
  isMethod: boolean,
): CallForm[] {
  const { takes, gives, writes, visits } = methods[method];
  if (!isMethod && (takes !== 'nothing' || writes || visits)) return [];
  const called = (args: string): string => (isMethod ? `${name}(${args})` : name);
  const own = called(parametersOf(method).join(', '));
  if (writes) {
    const takesKeys = takes === 'entries' && !draft.storesValues;
    const call = takesKeys ? called('entries.map(([key]) => key)') : own;
    return [{ call, raw: '', bodies: () => writeBodies(draft, method, call) }];
  }
  if (visits) return [visitForm(draft, name)];
  if (takes === 'bounds' && isListed(gives)) {
    const ends =
      draft.matches.first && draft.matches.last && !draft.isAsync ? positionalRanges : [];
    return [
      scanForm(draft, method, own),
      scanForm(draft, method, called('tightest(options, this.keyType)')),
      ...ends.map((args) => betweenForm(draft, called(args))),
    ];
  }
  if (isLazy(method)) return [scanForm(draft, method, own)];
  const answer = settled(draft, member(own));
  const bodies: CallForm['bodies'] = (expected, actual) => {
    if (gives === 'entry')
      return entryBodies(draft, method, answer, expected as Pair<unknown>, actual);
    if (gives === 'value') return valueBodies(draft, answer, pathsTo(expected, actual));
    const tests = expected === true && actual !== true ? presenceTests(actual) : [];
    return [`return ${answer};`, ...tests.map((test) => `const it = ${answer};\nreturn ${test};`)];
  };
  return [{ call: own, raw: `return ${answer};`, bodies }];
}

const positionalRanges = [
  'low, high',
  'low, high, true',
  'low, true, high, true',
  'low, high, visit',
  '[low, high]',
];

function member(call: string): string {
  return call.startsWith('[') ? `this.map${call}` : `this.map.${call}`;
}

/** The plain call comes first. The others make up for a library's conventions. */
export function writeBodies(draft: Draft, method: MethodName, call: string): string[] {
  const { matches, persistent, storesValues } = draft;
  const result = settled(draft, member(call));
  const makesMap = persistent || method === 'clone';
  const plain = makesMap ? `return new Adapter(${result}, this.keyType);` : `return ${result};`;
  const has = matches.has && settled(draft, 'this.has(key)');
  if (method === 'set') {
    // An `insert` may fairly keep the old entry, or both. A `set` may not.
    if (!/^(insert|add|emplace)/i.test(call)) return [plain];
    const fresh = persistent
      ? plain.replace('this.map', 'this.delete(key).map')
      : `${settled(draft, 'this.delete(key)')};\n${plain}`;
    const keep = `if (${has}) return this;\n${plain}`;
    return [plain, ...(has && !storesValues ? [keep] : []), ...(matches.delete ? [fresh] : [])];
  }
  if (method !== 'delete' || persistent) return [plain];
  const had = has ?? (matches.get && `${settled(draft, 'this.get(key)')} !== undefined`);
  if (!had) return [plain, `const { size } = this;\n${result};\nreturn this.size < size;`];
  const saysWhetherItHad = (call: string): string => `const had = ${had};\n${call};\nreturn had;`;
  return [plain, saysWhetherItHad(result), saysWhetherItHad(`if (had) ${result}`)];
}

function valueBodies(draft: Draft, answer: string, paths: string[]): string[] {
  const has = draft.matches.has && settled(draft, 'this.has(key)');
  return paths.flatMap((path) => [
    `return ${answer}${path.replace(/^\.?(?=.)/, '?.')};`,
    ...(has ? [`return ${has} ? ${answer}${path} : undefined;`] : []),
    ...(path === '' ? [`return ${answer} ?? undefined;`] : []),
  ]);
}

/** Ways to tell `it`, an answer like this one, from the answer that means "none". */
function presenceTests(answer: unknown): string[] {
  if (Object(answer) !== answer) return ['it != null'];
  const cursorTests = Object.entries({
    length: 'it.length > 0',
    valid: 'it.valid',
    isAccessible: 'it.isAccessible()',
    equals: '!it.equals(this.map.end())',
    data: 'it.data() != null',
  }).flatMap(([name, test]) => (name in Object(answer) ? test : []));
  return ['Boolean(it)', ...cursorTests];
}

function entryBodies(
  draft: Draft,
  method: MethodName,
  answer: string,
  pair: Pair<unknown>,
  actual: unknown,
): string[] {
  const guards = {
    nothing: 'if (this.size === 0) return undefined;\n',
    index:
      'if (index < 0) index += this.size;\nif (index < 0 || index >= this.size) return undefined;\n',
  };
  const guard = draft.matches.size && guards[methods[method].takes as keyof typeof guards];
  const readings = entryReadings(draft, pair, actual, 'or through get').flatMap((entry) =>
    entry === 'it'
      ? [`return ${answer} ?? undefined;`]
      : presenceTests(actual).map(
          (test) =>
            `const it = ${answer};\nreturn ${test.replace('Boolean(it)', 'it')} ? ${entry} : undefined;`,
        ),
  );
  return [...readings, ...(guard ? readings.map((body) => guard + body) : [])];
}

/** Expressions that make the entry from `it`, which is like `item`. */
function entryReadings(
  draft: Draft,
  [key, value]: Pair<unknown>,
  item: unknown,
  fallback?: 'or through get',
): string[] {
  // A visitor's arguments come as an array, which is one level more.
  const depth = Array.isArray(item) ? 3 : 2;
  const keys = pathsTo(key, item, depth).map((path) => `it${path}`);
  if (!draft.storesValues) return keys.map((code) => `[${code}]`);
  const values = pathsTo(value, item, depth).map((path) => `it${path}`);
  const isPair = Array.isArray(item) && item[0] === key && item[1] === value;
  const lookedUp = fallback && draft.matches.get ? keys : [];
  return [
    ...(isPair ? ['it'] : []),
    ...keys.flatMap((code) => values.map((other) => `[${code}, ${other}]`)),
    ...lookedUp.map((code) => `[${code}, ${settled(draft, `this.get(${code})`)}]`),
  ];
}

/** Expressions that make an item of the scan from `it`. The scan may be in any order. */
function itemReadings(draft: Draft, method: MethodName, pairs: unknown, items: unknown): string[] {
  const { gives, family } = methods[method];
  if (!Array.isArray(items)) return [];
  const readings = (pairs as Pair<unknown>[]).flatMap((pair) =>
    gives === 'entries'
      ? entryReadings(draft, pair, items[0], family === 'whole-scan' ? undefined : 'or through get')
      : pathsTo(pair[gives === 'keys' ? 0 : 1], items[0]).map((path) => `it${path}`),
  );
  return [...new Set(readings)].slice(0, 6);
}

function scanForm(draft: Draft, method: MethodName, call: string): CallForm {
  const answer = settled(draft, member(call));
  const loop = (scan: string, item: string): string =>
    `for ${draft.isAsync ? 'await ' : ''}(const it of ${scan}) yield ${item};`;
  // `[Symbol.iterator]()` may give an iterator that is not itself iterable.
  const scan = method === 'iterator' ? 'this.map' : answer;
  const bare = `{ [Symbol.iterator]: () => ${answer} }`;
  const raw = `const scan = ${scan};\nreturn scan?.next && !scan[Symbol.iterator] && !scan[Symbol.asyncIterator] ? { [Symbol.iterator]: () => scan } : scan;`;
  return {
    call,
    raw,
    bodies: (expected, actual) =>
      itemReadings(draft, method, expected, actual).flatMap((item) => [
        ...(item === 'it' ? [`return ${answer};`] : []),
        ...[scan, `${scan} ?? []`, ...(draft.isAsync ? [] : [bare])].map((source) =>
          loop(source, item),
        ),
      ]),
  };
}

function betweenForm(draft: Draft, call: string): CallForm {
  const scan = call.includes('visit') ? `collect((visit) => ${member(call)})` : member(call);
  // Looking up a value that is not needed would reshape a splay tree under an open iterator.
  const ends = (['first', 'last'] as const).map((end) => {
    const { body, call } = draft.matches[end] as Match;
    const givesKey = body.startsWith('const it') && body.includes('this.get(it)');
    return `  ${end}: () => ${givesKey ? member(call) : `this.${end}()?.[0]`},`;
  });
  const body = (item: string): string =>
    [
      'return between(options, this.keyType, {',
      ...ends,
      `  scan: (low, high) => Array.from(${scan}, (it) => ${item}),`,
      '});',
    ].join('\n');
  return {
    call,
    raw: `const { gte: low, lte: high } = options;\nreturn ${scan};`,
    bodies: (expected, actual) => itemReadings(draft, 'range', expected, actual).map(body),
  };
}

/** The visitor's answer is dropped, since many libraries stop on one. */
function visitForm(draft: Draft, name: string): CallForm {
  const walk = (visitor: string): string => `${settled(draft, `this.map.${name}(${visitor})`)};`;
  return {
    call: `${name}(visit)`,
    raw: walk('(...it) => void visit(it)'),
    bodies: (expected, visits) => {
      const items = (visits as Pair<unknown>[]).map(([, args]) => args);
      return itemReadings(draft, 'forEach', expected, items).flatMap((entry) => {
        const named = entry.replace(/it\[(\d)\]/g, (_, i) => 'ab'[i]);
        const [key, value = 'undefined'] = named.slice(1, -1).split(', ');
        return entry === 'it' ? [] : [walk(`(a, b) => void visit(${value}, ${key})`)];
      });
    },
  };
}

/** Where `wanted` lies within an answer, such as `.key`, `[1]` or `.getValue()`. Public ways come first. */
function pathsTo(wanted: unknown, answer: unknown, depth = 2): string[] {
  if (answer === wanted) return [''];
  if (depth === 0 || typeof answer !== 'object' || answer === null) return [];
  const paths = ['0', '1', ...membersOf(answer)].flatMap((name) => {
    let [step, inner] = [/^\d/.test(name) ? `[${name}]` : `.${name}`, peek(answer, name)];
    if (typeof inner === 'function' && /^(get)?(key|val|value|data|element)$/i.test(name)) {
      step += '()';
      inner = unlessItThrows(() => Object(answer)[name]());
    }
    return pathsTo(wanted, inner, depth - 1).map((rest) => step + rest);
  });
  const cost = (path: string): number => path.split(/[.[]/).length + (/\._|_\b/.test(path) ? 3 : 0);
  return paths.toSorted((a, b) => cost(a) - cost(b)).slice(0, 2);
}
