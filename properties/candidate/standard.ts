// Turns a user's map into one with the standard interface. A map may deviate in four ways: `size`
// is a method, a scan gives a bare iterator, a set gives bare keys for entries, or writes return
// a new map.

import { isLazy, type MethodName, methodNames, methods } from '../methods.ts';
import type { LoadedCandidate } from './candidate.ts';

export interface Standard {
  offered: MethodName[];
  /** Whether `size` is a method of the user's map. */
  callsSize: boolean;
  /** Whether a trial call gave a promise or an async iterable. Known only with `timing`. */
  isAsync: boolean;
  /** The map with the standard interface: the user's own object where nothing deviates. */
  adapt(map: object): object;
  /** The user's own object, as `invariants` and `dispose` take it. */
  unwrap(map: object): object;
}

export interface StandardOptions {
  /**
   * For timing. The sample is tried with this entry, so that only the methods which deviate are
   * converted, and a persistent map is presented as a mutable one. Without it, nothing is called.
   */
  timing?: readonly [key: unknown, value: unknown];
  /** Tells a set's bare key from an entry. The default takes anything but an array for a key. */
  isKey?(item: unknown): boolean;
}

type Members = Record<PropertyKey, (...args: unknown[]) => unknown>;
type Convert = (answer: unknown) => unknown;
type AdapterClass = new (map: object) => { own: object };

/** @param sample a new map from `create`, which is spent afterwards */
export function standardise(
  candidate: LoadedCandidate,
  sample: object,
  { timing, isKey = (item) => !Array.isArray(item) }: StandardOptions = {},
): Standard {
  const offered = offeredMethods(candidate, sample);
  const callsSize = offered.includes('size') && typeof sizeOf(sample) === 'function';
  const toEntry: Convert = (item) => (item !== undefined && isKey(item) ? [item] : item);
  const converters: Partial<Record<MethodName, Convert>> = {};
  const trial = timing && tryReads(candidate, sample, offered, timing);
  for (const name of offered) {
    const { gives } = methods[name];
    const ofItem = candidate.storesValues || !gives.startsWith('entr') ? undefined : toEntry;
    const convert = isLazy(name) ? (scan: unknown) => iterableOf(scan, ofItem) : ofItem;
    if (!convert || methods[name].visits) continue;
    if (!trial) converters[name] = (answer) => after(answer, convert);
    else if (deviates(name, trial.get(name), ofItem)) converters[name] = convert;
  }
  const isAsync = isPromise(sample) || [...(trial?.values() ?? [])].some(isAsyncAnswer);
  const mutable = candidate.persistent && timing !== undefined;
  const facts = { offered, callsSize, isAsync };
  if (!callsSize && !mutable && Object.keys(converters).length === 0) {
    return { ...facts, adapt: (map) => map, unwrap: (map) => map };
  }
  const Adapter = adapterClass({ ...facts, converters, mutable }, candidate.persistent);
  const unwrap = (map: object): object => (map instanceof Adapter ? map.own : map);
  return { ...facts, adapt: (map) => new Adapter(map), unwrap };
}

/** The part of the interface that one of the candidate's maps has. */
function offeredMethods(candidate: LoadedCandidate, map: object): MethodName[] {
  const members = map as Record<PropertyKey, unknown>;
  return methodNames.filter((name) => {
    if (candidate.skip.includes(name)) return false;
    if (name === 'from') return candidate.from !== undefined;
    if (name === 'size') return sizeOf(map) !== undefined;
    const keys = name === 'iterator' ? [Symbol.iterator, Symbol.asyncIterator] : [name];
    return keys.some((key) => typeof members[key] === 'function');
  });
}

function sizeOf(map: { size?: unknown }): unknown {
  try {
    return map.size;
  } catch {
    // It is there, and the first step that reads it reports the error.
    return Number.NaN;
  }
}

/** The answer of `set`, and of each read that gives entries, on a map of one entry. */
function tryReads(
  candidate: LoadedCandidate,
  sample: object,
  offered: MethodName[],
  [key, value]: readonly [unknown, unknown],
): Map<MethodName, unknown> {
  const answers = new Map<MethodName, unknown>();
  if (candidate.builtIn || !offered.includes('set')) return answers;
  answers.set('set', (sample as Members).set(key, value));
  const map = (candidate.persistent ? answers.get('set') : sample) as Members;
  for (const name of offered) {
    const { takes, gives, writes, visits, needs } = methods[name];
    const mayDeviate = isLazy(name) || (gives === 'entry' && !candidate.storesValues);
    if (writes || visits || (needs === 'prefixes' && typeof key !== 'string')) continue;
    if (!mayDeviate && name !== 'get' && name !== 'has') continue;
    const args = { key: [key], bounds: [{ gte: key, lte: key }], index: [0] }[takes as string];
    try {
      answers.set(name, map[name === 'iterator' ? Symbol.iterator : name](...(args ?? [])));
    } catch {
      // The workload that calls it reports the error.
    }
  }
  for (const answer of answers.values()) if (isPromise(answer)) answer.then(undefined, () => {});
  return answers;
}

function deviates(name: MethodName, answer: unknown, ofItem?: Convert): boolean {
  // `lower` and `higher` find nothing in a map of one entry, so they are converted to be safe.
  if (!isLazy(name)) return answer === undefined || ofItem?.(answer) !== answer;
  const scan = Object(answer);
  if (!(Symbol.iterator in scan)) return name !== 'iterator' || ofItem !== undefined;
  if (!ofItem) return false;
  const [item] = scan;
  return ofItem(item) !== item;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function isAsyncAnswer(answer: unknown): boolean {
  const scan = Object(answer);
  return isPromise(answer) || (Symbol.asyncIterator in scan && !(Symbol.iterator in scan));
}

function after(value: unknown, convert: Convert): unknown {
  return isPromise(value) ? value.then(convert) : convert(value);
}

/** An array stays an array, and an answer that is no scan comes back as it is, to be judged. */
function iterableOf(scan: unknown, ofItem?: Convert): unknown {
  if (Array.isArray(scan)) return ofItem ? scan.map(ofItem) : scan;
  const given = Object(scan);
  const protocol = [Symbol.iterator, Symbol.asyncIterator].find((symbol) => symbol in given);
  if (protocol ? !ofItem : typeof given.next !== 'function') return scan;
  const iterator = protocol ? given[protocol]() : given;
  const ofResult: Convert = (result) => {
    const { done, value } = result as IteratorResult<unknown>;
    return done ? result : { done, value: ofItem?.(value) };
  };
  const iterable = {
    next: ofItem ? () => after(iterator.next(), ofResult) : () => iterator.next(),
    return: () => iterator.return?.() ?? { done: true, value: undefined },
    [protocol ?? Symbol.iterator]: () => iterable,
  };
  return iterable;
}

const eitherIterator = 'Symbol.iterator in this.own ? Symbol.iterator : Symbol.asyncIterator';

interface Deviations extends Pick<Standard, 'offered' | 'callsSize'> {
  converters: Partial<Record<MethodName, Convert>>;
  mutable: boolean;
}

/**
 * The class is compiled from text, all of it from the method table. Forwarders made by one closure
 * would share one call site, which V8 cannot inline.
 */
function adapterClass(deviations: Deviations, persistent: boolean): AdapterClass {
  const { offered, callsSize, converters, mutable } = deviations;
  const members = offered.map((name) => {
    if (name === 'from') return '';
    if (name === 'size') return `get size() { return this.own.size${callsSize ? '()' : ''}; }`;
    const { writes, gives } = methods[name];
    const member = name === 'iterator' ? '[Symbol.iterator]' : `['${name}']`;
    const own = name === 'iterator' ? `[${eitherIterator}]` : member;
    const call = `this.own${own}(...args)`;
    let body = `return ${converters[name] ? `converters.${name}(${call})` : call};`;
    if (name === 'clone' || (writes && persistent)) body = `return after(${call}, wrap);`;
    if (name !== 'clone' && writes && mutable) {
      body =
        gives === 'nothing' ? `this.own = ${call}; return this;` : removal(name, call, offered);
    }
    return `${member}(...args) { ${body} }`;
  });
  const code = `
    const wrap = (map) => (typeof map?.set === 'function' ? new Adapter(map) : map);
    class Adapter { constructor(own) { this.own = own; } ${members.join('\n')} }
    return Adapter;`;
  return new Function('converters', 'after', code)(converters, after);
}

/** A persistent map does not say what it removed, so that is read off the map. */
function removal(name: MethodName, call: string, offered: MethodName[]): string {
  const isCount = methods[name].removes !== undefined;
  if (offered.includes('size')) {
    return `const size = this.size; this.own = ${call}; return size ${isCount ? '-' : '>'} this.size;`;
  }
  const before = offered.includes('has') ? 'this.has(args[0])' : 'this.get(args[0]) !== undefined';
  return `const had = ${isCount ? 'undefined' : before}; this.own = ${call}; return had;`;
}
