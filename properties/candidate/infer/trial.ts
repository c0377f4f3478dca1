import { isDeepStrictEqual } from 'node:util';
import { isListed, type MethodName, methods } from '../../methods.ts';
import { Oracle, type Pair } from '../../oracle.ts';
import { keyKind } from '../../steps/key-kinds.ts';
import { literal } from '../../steps/literal.ts';
import { evaluate } from '../load.ts';
import { candidateCode, type Draft, type Match, type Mismatch, parametersOf } from './draft.ts';

/** An export that may be a map. */
export interface Library {
  value: unknown;
  /** What the adapter's code calls it. */
  local: string;
  /** Is told of each guess before it runs, and throws if that one has hung or ended a process. */
  attempt(guess: string): Promise<void>;
}

/** A few keys to try a guess on. */
export interface Probe {
  keyType: 'string' | 'number' | 'utf8';
  /** In the order in which they are set. */
  stored: readonly unknown[];
  absent: readonly unknown[];
  /** The value of every key. The default is a plain string for each. */
  value?: [unknown];
}

type WrongAnswer = Pick<Mismatch, 'expected' | 'actual'>;
type Methods = Record<PropertyKey, (...args: unknown[]) => unknown>;
type MapAndOracle = [Methods, Oracle];

const mostItems = 1000;

/** A draft adapter beside the oracle. */
export class Trial {
  /** Whether the map has called the comparator that it was offered. */
  hasCompared = false;
  readonly #library: Library;
  readonly #draft: Draft;
  readonly #probe: Probe;
  readonly #candidate: Methods;

  constructor(library: Library, draft: Draft, probe: Probe) {
    this.#library = library;
    this.#draft = draft;
    this.#probe = probe;
    this.#candidate = evaluate(candidateCode(draft, "''"), library.local, library.value) as Methods;
  }

  /** The adapter and the oracle, with the first `count` keys. */
  async filled(count: number, purpose: MethodName): Promise<MapAndOracle> {
    const { construct, matches } = this.#draft;
    const { stored, value } = this.#probe;
    await this.#library.attempt(
      JSON.stringify([construct, matches[purpose]?.call, stored[1], value]),
    );
    const { keyType, compare } = keyKind(this.#probe.keyType);
    const oracle = new Oracle(compare);
    const watched = (a: unknown, b: unknown): number => {
      this.hasCompared = true;
      return compare(a, b);
    };
    let map = (await this.#candidate.create({ ...keyType, compare: watched })) as Methods;
    for (const entry of this.#entries(stored.slice(0, count), 'v')) {
      const next = await this.ask(map, 'set', entry);
      if (this.#draft.persistent) map = next as Methods;
      oracle.set(...entry);
    }
    return [map, oracle];
  }

  /** The adapter's answer, with a scan as an array. */
  async ask(map: Methods, method: MethodName, args: unknown[]): Promise<unknown> {
    const { gives, visits } = methods[method];
    const visited: unknown[] = [];
    const visit = (value: unknown, key: unknown): void => keep(visited, [key, value]);
    const { keyType } = keyKind(this.#probe.keyType);
    if (method === 'from') return this.#candidate.from(...args, keyType);
    const member = map[method === 'iterator' ? Symbol.iterator : method];
    const given = visits
      ? [visit]
      : args.map((arg) => (Object(arg) === arg ? structuredClone(arg) : arg));
    const answer = typeof member === 'function' ? await member.apply(map, given) : member;
    if (visits) return visited;
    return isListed(gives) ? itemsOf(answer) : answer;
  }

  /** A call whose right answer is not empty, as the oracle's pairs or value, and the adapter's. */
  async example(method: MethodName): Promise<[expected: unknown, actual: unknown]> {
    const [map, oracle] = await this.filled(Infinity, method);
    const isFull = (args: unknown[]): boolean =>
      Boolean([rightAnswer(oracle, method, args)].flat()[0]);
    const args = this.#questions(method).find(isFull) ?? [];
    const actual = await this.ask(map, method, args);
    return [rightAnswer(oracle, method, args), actual];
  }

  /** The first call to the method that goes wrong on a full map, a map of one key, or an empty one. */
  async refute(method: MethodName): Promise<Mismatch | undefined> {
    const { writes, takes } = methods[method];
    const questions = this.#questions(method);
    for (const count of [Infinity, 1, 0]) {
      let state: MapAndOracle | undefined;
      // A read is made twice, since the first answer is overwritten to see whether it was a copy.
      for (const args of writes || takes === 'bounds' ? questions : [...questions, ...questions]) {
        const judge = async (): Promise<WrongAnswer | undefined> => {
          if (writes || !state) state = await this.filled(count, method);
          return writes ? this.#write(state, method, args) : this.#read(state, method, args);
        };
        const wrong = await judge().catch(thrown);
        if (wrong) return { method, call: this.#callText(method, args), ...wrong };
      }
    }
    return undefined;
  }

  /** The library's own call, with the arguments written in. */
  #callText(method: MethodName, args: unknown[]): string {
    const { call } = this.#draft.matches[method] as Match;
    return call.replace(/(?<=\(.*)\b\w+\b/g, (word) => {
      const index = parametersOf(method).indexOf(word);
      return index in args ? literal(args[index]) : word;
    });
  }

  async #read(
    [map, oracle]: MapAndOracle,
    method: MethodName,
    args: unknown[],
  ): Promise<WrongAnswer | undefined> {
    const { gives } = methods[method];
    const { storesValues, ordered } = this.#draft;
    const right = rightAnswer(oracle, method, args);
    const answer = await this.ask(map, method, args);
    const ofEntry = (entry: unknown): unknown =>
      Array.isArray(entry) ? entry.slice(0, storesValues ? undefined : 1) : entry;
    let [expected, actual] = gives === 'entry' ? [right, answer].map(ofEntry) : [right, answer];
    if (isListed(gives) && Array.isArray(answer)) {
      const part = (pair: Pair<unknown>): unknown => pair[gives === 'keys' ? 0 : 1];
      const arranged = (items: unknown[]): unknown[] =>
        ordered ? items : items.toSorted((a, b) => (String(a) < String(b) ? -1 : 1));
      expected = arranged((right as Pair<unknown>[]).map(gives === 'entries' ? ofEntry : part));
      actual = arranged(gives === 'entries' ? answer.map(ofEntry) : answer);
    }
    if (!isDeepStrictEqual(expected, actual)) return wrongAnswer(expected, actual);
    const entries = { entry: [answer], entries: answer as unknown[] }[gives as string] ?? [];
    for (const entry of entries) if (entry) Reflect.set(entry, 0, 'changed');
    return undefined;
  }

  /** Only the simplest reads look at the outcome, so that a deeper fault is left for the check. */
  async #write(
    [map, oracle]: MapAndOracle,
    method: MethodName,
    args: unknown[],
  ): Promise<WrongAnswer | undefined> {
    const { persistent, matches } = this.#draft;
    const { gives, family, takes } = methods[method];
    const answer = await this.ask(map, method, args);
    if (method === 'from') oracle.clear();
    const right = rightAnswer(oracle, method, args);
    if (gives !== 'nothing' && !persistent && answer !== right) return wrongAnswer(right, answer);
    if (method === 'clone') await this.ask(map, 'set', [this.#probe.absent[0], 'v']);
    const after = (persistent || family === 'build' ? answer : map) as Methods;
    const simplest = ['has', 'get', 'keys', 'entries', 'iterator', 'forEach'] as const;
    const readers = takes.startsWith('entr')
      ? simplest
      : simplest.filter((it) => matches[it]).slice(0, 1);
    for (const reader of [...readers, 'size' as const].filter((it) => matches[it])) {
      for (const question of this.#questions(reader)) {
        const wrong = await this.#read([after, oracle], reader, question);
        if (!wrong) continue;
        const then = `${reader}(${question.map((arg) => literal(arg))})`;
        return { ...wrong, actual: `${wrong.actual} for ${then} afterwards` };
      }
    }
    if (method !== 'set' || !matches.delete) return undefined;
    // A second copy of the key may show only once the first is gone.
    const wrong = await this.#write([after, oracle], 'delete', [args[0]]);
    return wrong && { ...wrong, actual: `${wrong.actual}, once it was deleted` };
  }

  #entries(keys: readonly unknown[], stem: string): [unknown, unknown][] {
    return keys.map((key, i) => [key, (this.#probe.value ?? [`${stem}${i}`])[0]]);
  }

  #questions(method: MethodName): unknown[][] {
    const { stored, absent, keyType } = this.#probe;
    const keys = [...stored.slice(0, 10), ...absent];
    const some = [stored[0], absent[0], stored.at(-1), stored[0]];
    const { takes, options } = methods[method];
    if (takes === 'nothing') return [[]];
    if (takes === 'key') return keys.map((key) => [key]);
    if (takes === 'entry') return this.#entries(some, 'w');
    if (takes === 'entries') {
      // A batch that is sorted first may keep either of two duplicates, by where they fall.
      const batches = [
        [],
        some,
        ...[2, 3, 4].map((n) => [...stored.slice(0, n), ...stored.slice(0, n - 1)]),
      ];
      return batches.map((batch) => [this.#entries(batch, 'w')]);
    }
    if (takes === 'keys') return [[some], [[]]];
    if (takes === 'index') return [1, 0, -1, stored.length, -stored.length - 1].map((i) => [i]);
    const [a, b, c, d] = stored.toSorted(keyKind(keyType).compare);
    const scans = [{ gt: a, reverse: true, limit: 2 }, { limit: 0 }, { limit: Infinity }];
    return [
      ...[{ gte: b, lte: d }, { gt: a, lt: d }, { gte: c, lt: a }, { gt: undefined, lte: c }, {}],
      ...[
        { gt: b, gte: a, lt: d, lte: c },
        { gt: a, gte: c },
        { lt: c, lte: d },
      ],
      ...absent.flatMap((key) => [{ gte: key }, { lt: key }]),
      ...(options === 'scan' && this.#draft.ordered ? scans : []),
    ].map((bounds) => [bounds]);
  }
}

function rightAnswer(oracle: Oracle, method: MethodName, args: unknown[]): unknown {
  if (methods[method].family === 'whole-scan') return oracle.pairs;
  return (oracle as unknown as Methods)[method](...args);
}

function wrongAnswer(expected: unknown, actual: unknown): WrongAnswer {
  return { expected: literal(expected), actual: literal(actual) };
}

function thrown(error: unknown): WrongAnswer {
  const actual = error instanceof Error ? `${error.name}: ${error.message}` : literal(error);
  return { expected: 'no error', actual: actual.slice(0, 120) };
}

function keep(items: unknown[], item: unknown): void {
  if (items.push(item) > mostItems) throw new Error('the scan has no end');
}

/** An answer that is no scan comes back as it is. */
async function itemsOf(answer: unknown): Promise<unknown> {
  if (typeof answer !== 'object' || answer === null) return answer;
  const items: unknown[] = [];
  if (!(Symbol.iterator in answer || Symbol.asyncIterator in answer)) return answer;
  for await (const item of answer as AsyncIterable<unknown>) keep(items, item);
  return items;
}
